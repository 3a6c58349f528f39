package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Completion;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.mesh.GeoScript;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.support.Resources;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Whether coarse, unrelated pixel meshes can explain where Table 2 differs from the paper. */
public final class CoarsePixels extends NamedExperiment {
  private static final int DRAWS = 30;
  private static final double FINEST = 0.1;
  private static final double COARSEST = 0.3;

  public CoarsePixels() {
    super("coarse-pixels", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    Errors usual = Errors.of(bench, example);
    Set<Integer> pixels = ConcurrentHashMap.newKeySet();
    List<Errors> draws =
        bench.map(
            "Coarse pixels",
            IntStream.rangeClosed(1, DRAWS).boxed().toList(),
            seed -> {
              RandomGenerator random = new Well19937c(seed);
              return usual.withPixelsOf(
                  m -> {
                    double size =
                        Math.rint(1e4 * (FINEST + (COARSEST - FINEST) * random.nextDouble())) / 1e4;
                    Mesh mesh =
                        bench
                            .laboratory()
                            .mesher()
                            .withoutCache()
                            .mesh(script((Cylinder) example.tank(m), size, seed));
                    pixels.add(mesh.cellCount());
                    return Pipeline.of(
                        "a coarse mesh",
                        Sensitivity.of(
                            ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT)));
                  });
            });
    var data =
        new Table(
            "method",
            "radius",
            "electrodes",
            "least_percent",
            "median_percent",
            "most_percent",
            "paper_percent");
    var shown =
        new Table(
            "cell",
            "the paper",
            "on our usual pixels",
            "least on coarse pixels",
            "median",
            "largest",
            "the paper's value is in that range");
    List<Published.Cell> printed = example.cells().stream().filter(example::isTabulated).toList();
    List<Published.Cell> within = new ArrayList<>();
    for (Published.Cell cell : printed) {
      List<Double> values = draws.stream().map(errors -> errors.percent(cell)).toList();
      List<Double> range =
          List.of(Collections.min(values), Spread.of(values).median(), Collections.max(values));
      if (range.get(0) <= cell.percent() && cell.percent() <= range.get(2)) {
        within.add(cell);
      }
      data.add(cell.key(), range, cell.percent());
      shown.add(
          cell.completion() + ", m = " + cell.electrodes(),
          cell.percent(),
          usual.percent(cell),
          range,
          within.contains(cell) ? "yes" : "no");
    }
    List<Published.Cell> misses =
        printed.stream().filter(cell -> usual.factor(cell) > example.aim(cell)).toList();
    Report report =
        new Report("Table 2 on coarse, unrelated pixel meshes")
            .text(
                """
                Our [Table 2](table-2.md) misses some of the paper's cells. One possible cause is that the paper's S_B came from a \
                coarse mesh, and from another one for each m. So the table is computed %s times, with the same voltages and a new \
                pixel mesh for each m and each draw. Element sizes are drawn from %s to %s, which gives %s to %s pixels; our \
                own size is %s. The geometry is not fitted again. Errors are in per cent.
                """,
                DRAWS,
                FINEST,
                COARSEST,
                Collections.min(pixels),
                Collections.max(pixels),
                Cylinder.USUAL.pixelSize())
            .table(shown)
            .text(
                "The paper's value lies within the scatter in %s of %s cells, and in %s of the %s cells in which we miss the aim. It lies below every coarse mesh in %s.",
                within.size(),
                printed.size(),
                misses.stream().filter(within::contains).count(),
                misses.size(),
                printed.stream()
                    .filter(cell -> draws.stream().allMatch(e -> e.percent(cell) > cell.percent()))
                    .count())
            .text(
                within.containsAll(misses)
                    ? "So coarse meshes can explain the misses."
                    : "**So coarse meshes do not explain the misses**, at least for our fitted geometry.");
    return stall(report, example, draws).data(id(), data);
  }

  /** The small elements at the electrodes must not spread inwards, or no mesh would be coarse. */
  private static GeoScript script(Cylinder tank, double size, int seed) {
    var parameters =
        new TreeMap<>(
            Map.of(
                "height",
                tank.height(),
                "width",
                tank.width(),
                "per_ring",
                (double) tank.perRing(),
                "size",
                size,
                "electrode_size",
                size));
    for (int ring = 0; ring < tank.rings().size(); ring++) {
      parameters.put("ring_" + (ring + 1), tank.rings().get(ring));
    }
    return new GeoScript(
        "cylinder.geo",
        Resources.text(Cylinder.class, "cylinder.geo")
            + "Mesh.CharacteristicLengthExtendFromBoundary = 0; Mesh.RandomSeed = "
            + seed
            + ";",
        parameters);
  }

  /**
   * The meshes are independent, so every mesh for one m can be combined with every mesh for
   * another.
   */
  private static Report stall(Report report, PaperExample example, List<Errors> draws) {
    Completion row = Completion.geometric(0.7);
    IntToDoubleFunction paper = m -> example.cell(row, m).percent();
    double into = paper.applyAsDouble(60) / paper.applyAsDouble(72);
    double outOf = paper.applyAsDouble(72) / paper.applyAsDouble(84);
    double stalls = 0;
    double both = 0;
    for (Errors middle : draws) {
      double at72 = middle.percent(row, 72);
      double stalled =
          draws.stream().filter(e -> e.percent(row, 60) / at72 <= into).count() / (double) DRAWS;
      stalls += stalled / DRAWS;
      both +=
          stalled
              * draws.stream().filter(e -> at72 / e.percent(row, 84) >= outOf).count()
              / DRAWS
              / DRAWS;
    }
    return report.text(
        """
        At r = 0.7 the paper's error stalls: it falls by a factor of only %s from m = 60 to 72, and then by %s. Of all \
        combinations of our coarse meshes, %s %% stall as much, and %s %% then also fall as far. %s
        """,
        into,
        outOf,
        100 * stalls,
        100 * both,
        stalls >= 0.05
            ? "So a change of mesh from one column to the next can cause such a stall."
            : "That is under one in twenty, so these meshes are no likely cause of the stall.");
  }
}
