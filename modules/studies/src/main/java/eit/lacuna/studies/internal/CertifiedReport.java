package eit.lacuna.studies.internal;

import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Proof;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** What {@code lacuna certify} proves on simulated disks, and what interpolation cannot. */
public final class CertifiedReport extends NamedExperiment {
  private static final double FEATURE = 0.1;
  private static final double RADIUS = 0.8;
  private static final double NOISE = 0.001;

  /** The bound on the noise, over the noise that is added. */
  private static final double SLACK = 1.5;

  /** The search's settings were chosen on other phantoms than those of these seeds. */
  private static final int FIRST_SEED = 1001;

  private static final int PHANTOMS = 36;

  /** A phantom in a disk, simulated on the model's own mesh. */
  private record Body(Sensitivity model, Phantom phantom, MeasurementMatrix truth) {
    static Body of(Workbench bench, int m, Phantom phantom) {
      Sensitivity model = bench.simulation(Disk.with(m)).sensitivity();
      ForwardModel before = model.reference().solve();
      Mesh mesh = model.mesh();
      Conductivity sigma =
          Conductivity.of(mesh, cell -> phantom.conductivityAt(mesh.centroid(cell)));
      return new Body(model, phantom, before.at(sigma).measurements().minus(before.measurements()));
    }

    Pipeline within(double radius) {
      return Pipeline.of("the disk", model).bound(Bound.radius(radius));
    }

    Observation observed(boolean driven, double noise) {
      int m = truth.electrodes();
      Protocol protocol = driven ? Protocol.skip(m, 0, 0) : Protocol.adjacent(m);
      Matrix values = Matrix.of(new double[][] {protocol.valuesOf(truth)});
      return Observation.of(protocol, new Noise(noise, 1).addToValues(values).row(0));
    }

    boolean isConductive() {
      return phantom.inclusions().get(0).conductivity() > 1;
    }

    Proof proof(boolean driven, double noise) {
      Assumptions assumed =
          isConductive()
              ? new Assumptions(2, 3, SLACK * noise, FEATURE)
              : new Assumptions(0.5, 0.01, SLACK * noise, FEATURE);
      return within(RADIUS).certify(observed(driven, noise), assumed);
    }

    double percent(CellSet cells) {
      return 100 * cells.stream().mapToDouble(model.mesh()::volume).sum() / Math.PI;
    }

    CellSet inclusion() {
      return Region.where(phantom::contains).cells(model.mesh());
    }
  }

  /** Areas are in per cent of the disk, and errors in per cent of ‖V‖. */
  private record Trial(
      int seed,
      int m,
      boolean conductive,
      double inclusion,
      double without,
      double with,
      double halfWidths,
      double error,
      double provenError,
      boolean holds) {}

  /** For the registry of experiments. */
  public CertifiedReport() {
    super("certified", Scope.LONG);
  }

  @Override
  public String page() {
    return "reports/beyond/certified.md";
  }

  @Override
  public Report run(Workbench bench) {
    var report =
        new Report("What is proven without the driven values")
            .text(
                """
                *This is not in the paper.* [docs/certificates.md](../../docs/certificates.md) has the theorem. Unless a section says otherwise, \
                the body is the unit disk, the bound B has the radius 0.8, and the features have the radius 0.1. Conductive inclusions are assumed \
                to have a contrast from 2 to 3, and resistive ones from 0.5 to 0.01. The noise is 0.1 % of the values' norm, and its assumed bound \
                is 1.5 times the noise. **The data is simulated on the model's own mesh,** of element size 0.03, so the model has no error; \
                [real tanks](certified-tanks.md) are another matter. Areas are those of the cells that a region touches, in per cent of the disk. \
                The baseline is B itself, with 66 %.
                """);
    thePapersPhantom(report, bench);
    randomDisks(report, bench);
    trueBallsExcluded(report, bench);
    return whatDrivenValuesBuy(report, bench);
  }

  private static void thePapersPhantom(Report report, Workbench bench) {
    Body body = Body.of(bench, 32, PaperExample.planar().phantom());
    Observation observed = body.observed(false, NOISE);
    Proof proof = body.proof(false, NOISE);
    var test =
        new BallTest(body.model, FEATURE, centre -> centre.norm() + FEATURE <= RADIUS + 0.01);
    MeasurementMatrix filled = body.within(RADIUS).complete(observed);
    List<CellSet> regions =
        List.of(
            proof.region(), body.proof(true, NOISE).region(), test.region(filled, SLACK * NOISE));
    List<String> titles =
        List.of(
            "(a) proven without driven values",
            "(b) proven from the whole matrix",
            "(c) interpolated, with no proof");
    report
        .text("## The paper's phantom")
        .figure(
            "reports/figures/certified.png",
            () -> {
              Mesh mesh = body.model.mesh();
              Section disk = Section.horizontal(mesh, 0);
              CellSet bound = Region.ball(RADIUS).cells(mesh);
              return new Figure(
                      IntStream.range(0, 3)
                          .mapToObj(
                              i ->
                                  new SectionView("", disk)
                                      .image(
                                          PixelImage.of(
                                              mesh,
                                              bound,
                                              cell -> regions.get(i).contains(cell) ? 0.55 : 0.1),
                                          ColourScale.diverging(0, 1))
                                      .outline(body.phantom::contains))
                          .toList(),
                      3,
                      Figure.COLUMN / 3,
                      Figure.COLUMN / 3)
                  .withColumnHeadings(titles)
                  .withRowHeadings(
                      List.of("dark: not excluded; pale: the bound; lines: the true inclusions"));
            })
        .text(
            """
            With 32 electrodes. The outlines are the true inclusions, which cover %s %%, and the pale disk is B. The region that is proven \
            without driven values has %s %%, and that from the whole matrix %s %%. The paper's test on the geometrically interpolated matrix \
            leaves %s %%, and guarantees nothing. That interpolation errs by %s %% of ‖V‖, and is proven to err by at most %s %%. \
            The half ellipse has two corners that no ball of radius 0.1 reaches, so this phantom does not quite meet the assumptions.
            """,
            body.percent(body.inclusion()),
            body.percent(regions.get(0)),
            body.percent(regions.get(1)),
            body.percent(regions.get(2)),
            100 * filled.relativeErrorTo(body.truth),
            100 * proof.errorOf(filled));
  }

  private static void randomDisks(Report report, Workbench bench) {
    List<Trial> trials =
        bench.map(
            "Random disks",
            IntStream.range(FIRST_SEED, FIRST_SEED + PHANTOMS).boxed().toList(),
            seed -> trial(bench, seed));
    var data =
        new Table(
            "seed",
            "electrodes",
            "sign",
            "inclusion_percent",
            "region_percent",
            "whole_region_percent",
            "half_widths_percent",
            "geometric_error_percent",
            "proven_error_percent");
    trials.forEach(
        t ->
            data.add(
                t.seed,
                t.m,
                t.conductive ? "conductive" : "resistive",
                t.inclusion,
                t.without,
                t.with,
                t.halfWidths,
                t.error,
                t.provenError));
    var table =
        new Table(
            "phantoms",
            "count",
            "true area",
            "proven area",
            "over that from the whole matrix",
            "largest such ratio",
            "half-widths, median",
            "half-widths, largest",
            "the paper's error, median",
            "its proven bound, median");
    for (boolean conductive : List.of(true, false)) {
      for (int m : List.of(24, 32, 40)) {
        addRow(
            table,
            (conductive ? "conductive" : "resistive") + ", m = " + m,
            trials.stream().filter(t -> t.conductive == conductive && t.m == m).toList());
      }
    }
    addRow(table, "all", trials);
    report
        .text(
            """
            ## Random disks

            Each phantom has one to three disks with radii from 0.1 to 0.22 inside the radius 0.75, and a contrast drawn from the assumed range. \
            No setting of the search was chosen on these. Areas are means. The *half-widths* are the norm of half of upper − lower over the entries that \
            were not measured. They and the errors are in per cent of ‖V‖.
            """)
        .table(table)
        .conclusion(
            trials.stream().allMatch(Trial::holds),
            "In all %s, with and without driven values, the region holds the inclusion and every entry lies within its bounds.",
            trials.size())
        .text(
            "The resistive range is too wide for [the coupling of both limits](../../docs/certificates.md#the-search). So with 24 or 32 electrodes a resistive inclusion near the edge of B can leave the missing entries wide open.")
        .data("certified-disks", data);
  }

  private static void addRow(Table table, String name, List<Trial> trials) {
    Function<ToDoubleFunction<Trial>, double[]> all =
        figure -> trials.stream().mapToDouble(figure).toArray();
    table.add(
        name,
        trials.size(),
        StatUtils.mean(all.apply(Trial::inclusion)),
        StatUtils.mean(all.apply(Trial::without)),
        StatUtils.sum(all.apply(Trial::without)) / StatUtils.sum(all.apply(Trial::with)),
        StatUtils.max(all.apply(t -> t.without / t.with)),
        StatUtils.percentile(all.apply(Trial::halfWidths), 50),
        StatUtils.max(all.apply(Trial::halfWidths)),
        StatUtils.percentile(all.apply(Trial::error), 50),
        StatUtils.percentile(all.apply(Trial::provenError), 50));
  }

  private static Trial trial(Workbench bench, int seed) {
    int m = 24 + 8 * (seed % 3);
    var random = new SplittableRandom(seed);
    double contrast =
        seed % 2 == 0 ? random.nextDouble(2, 3) : 0.5 * StrictMath.pow(0.02, random.nextDouble());
    Body body = Body.of(bench, m, disks(random, contrast));
    Proof without = body.proof(false, NOISE);
    Proof with = body.proof(true, NOISE);
    MeasurementMatrix filled = body.within(RADIUS).complete(body.observed(false, NOISE));
    MeasurementMatrix width = without.upper().minus(without.lower());
    double missing =
        Matrix.of(m, m, (j, k) -> KnownEntries.isDriven(m, j, k) ? width.get(j, k) / 2 : 0)
            .frobeniusNorm();
    return new Trial(
        seed,
        m,
        body.isConductive(),
        body.percent(body.inclusion()),
        body.percent(without.region()),
        body.percent(with.region()),
        100 * missing / body.truth.norm(),
        100 * filled.relativeErrorTo(body.truth),
        100 * without.errorOf(filled),
        holds(without, body) && holds(with, body));
  }

  private static Phantom disks(SplittableRandom random, double contrast) {
    List<Inclusion> disks = new ArrayList<>();
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      double radius = random.nextDouble(FEATURE, 0.22);
      double distance = (0.75 - radius) * Math.sqrt(random.nextDouble());
      double angle = random.nextDouble(2 * Math.PI);
      disks.add(
          new Inclusion(
              Shape.Ellipse.disk(
                  distance * StrictMath.cos(angle), distance * StrictMath.sin(angle), radius),
              contrast));
    }
    return new Phantom(disks);
  }

  private static boolean holds(Proof proof, Body body) {
    int m = body.truth.electrodes();
    Matrix above = body.truth.minus(proof.lower()).values();
    Matrix below = proof.upper().minus(body.truth).values();
    return body.inclusion().stream().allMatch(proof.region()::contains)
        && IntStream.range(0, m * m)
            .allMatch(at -> above.get(at / m, at % m) >= 0 && below.get(at / m, at % m) >= 0);
  }

  private static void trueBallsExcluded(Report report, Workbench bench) {
    List<Phantom> phantoms =
        Stream.concat(
                Stream.of(PaperExample.planar().phantom()),
                IntStream.range(FIRST_SEED, FIRST_SEED + 19)
                    .mapToObj(seed -> disks(new SplittableRandom(seed), 2)))
            .toList();
    List<String> methods = List.of("none", "linear", "geometric", "bayesian");
    var table =
        new Table(
            "electrodes",
            "bound",
            "noise (%)",
            "true balls",
            "whole matrix",
            "linear",
            "geometric",
            "Bayesian");
    boolean wholeKeepsAll = true;
    boolean someLost = false;
    for (int m : List.of(16, 24, 32)) {
      List<Body> bodies = phantoms.stream().map(phantom -> Body.of(bench, m, phantom)).toList();
      List<BallTest> tests =
          bodies.stream().map(body -> BallTest.inside(body.phantom, body.model, FEATURE)).toList();
      int balls = tests.stream().mapToInt(BallTest::size).sum();
      for (double radius : List.of(0.8, 0.9)) {
        List<Pipeline> pipelines =
            methods.stream().map(bodies.get(0).within(radius)::interpolation).toList();
        for (double noise : List.of(1e-5, NOISE)) {
          List<String> cells = new ArrayList<>();
          for (Pipeline pipeline : pipelines) {
            boolean whole = pipeline.completion().isEmpty();
            List<Integer> lost =
                bench.map(
                    "Testing balls",
                    IntStream.range(0, bodies.size()).boxed().toList(),
                    i ->
                        tests.get(i).size()
                            - tests
                                .get(i)
                                .passing(
                                    pipeline.complete(bodies.get(i).observed(whole, noise)),
                                    SLACK * noise)
                                .size());
            long spoilt = lost.stream().filter(count -> count > 0).count();
            cells.add(
                spoilt == 0
                    ? "0"
                    : Table.number(
                            100.0 * lost.stream().mapToInt(Integer::intValue).sum() / balls, 2)
                        + " % ("
                        + spoilt
                        + ")");
            wholeKeepsAll &= !whole || spoilt == 0;
            someLost |= spoilt > 0;
          }
          table.add(m, radius, 100 * noise, balls, cells);
        }
      }
    }
    report
        .text(
            """
            ## How often the paper's test excludes a true ball

            The paper's phantom and 19 random ones, all of conductivity 2. A *true ball* has the radius 0.1, its centre on a lattice of spacing 0.02, and lies \
            in an inclusion. The test excludes it if its β is below ½, with δ the bound on the noise. A cell gives the share of the true balls that are excluded \
            after that interpolation and, in brackets, the number of phantoms that lose one.
            """)
        .table(table)
        .conclusion(
            wholeKeepsAll && someLost,
            "On the whole matrix the test keeps every true ball, as the theory says. After interpolation it can lose some. More noise raises δ, which can hide the error of the interpolation.");
  }

  private static Report whatDrivenValuesBuy(Report report, Workbench bench) {
    Map<String, Phantom> phantoms = new LinkedHashMap<>();
    phantoms.put("the paper's", PaperExample.planar().phantom());
    phantoms.put(
        "one insulator",
        new Phantom(List.of(new Inclusion(Shape.Ellipse.disk(0.3, 0.2, 0.15), 0.01))));
    var table = new Table("phantom", "electrodes", "noise 1 %", "noise 0.1 %", "noise 0.01 %");
    var data =
        new Table("phantom", "electrodes", "noise", "region_percent", "whole_region_percent");
    phantoms.forEach(
        (name, phantom) -> {
          for (int m : List.of(16, 24, 32, 40)) {
            Body body = Body.of(bench, m, phantom);
            List<String> cells = new ArrayList<>();
            for (double noise : List.of(1e-2, 1e-3, 1e-4)) {
              List<Double> areas =
                  bench.map(
                      "Areas",
                      List.of(false, true),
                      driven -> body.percent(body.proof(driven, noise).region()));
              cells.add(Table.number(areas.get(0), 3) + " / " + Table.number(areas.get(1), 3));
              data.add(name, m, noise, areas);
            }
            table.add(name, m, cells);
          }
        });
    return report
        .text(
            """
            ## What measuring the driven values would buy

            The proven area without / with driven values. The insulator is a disk of radius 0.15 about (0.3, 0.2), which covers 2.25 %. The driven values are taken \
            to be as exact as the others, which favours them: a real device adds the unknown voltage across its contacts.
            """)
        .table(table)
        .data("certified-areas", data);
  }
}
