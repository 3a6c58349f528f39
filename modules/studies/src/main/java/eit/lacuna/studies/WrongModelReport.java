package eit.lacuna.studies;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.ModelFile;
import eit.lacuna.formats.Outline;
import eit.lacuna.formats.Table;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Region;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.ScratchFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/** The shapes method on tanks that are not quite the disk that it is told of. */
public final class WrongModelReport extends BeyondPaper {
  private static final int TANKS = 40;
  private static final int M = 16;
  private static final int POINTS = 2400;
  private static final double NOISE = 0.001;

  /**
   * An inclusion is false if it has the wrong sign, or its centre is in none and further than this
   * from every true one's.
   */
  private static final double NEAR = 0.15;

  private static final List<String> MODELS =
      List.of("the true one", "the disk, as told", "the disk, mended from the reference");

  private static final Set<String> DOUBTS =
      Set.of("model-misfits", "not-flat", "unexplained", "crowded");

  private record Outcome(int tank, String model, double dice, long falseOnes, boolean warned) {}

  /** For the registry of experiments. */
  public WrongModelReport() {
    super("wrong-model", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    List<Outcome> all =
        bench.mapRange("Tanks", 1, TANKS, seed -> outcomes(bench, seed)).stream()
            .flatMap(List::stream)
            .toList();
    var numbers = new Table("tank", "model", "dice", "false_inclusions", "warned");
    for (Outcome each : all) {
      numbers.add(each.tank(), each.model(), each.dice(), each.falseOnes(), each.warned() ? 1 : 0);
    }
    var table =
        new Table(
            "model", "overlap (Dice)", "tanks with a false inclusion", "of those, with no warning");
    for (String model : MODELS) {
      List<Outcome> own = all.stream().filter(each -> each.model().equals(model)).toList();
      table.add(
          model,
          Spread.of(own, Outcome::dice),
          own.stream().filter(each -> each.falseOnes() > 0).count(),
          own.stream().filter(each -> each.falseOnes() > 0 && !each.warned()).count());
    }
    return new Report("A model that is a little wrong")
        .text(
            """
            *This is not in the paper.* Each of %d simulated tanks is an ellipse with an axis ratio from 0.9 to 1, at any angle. Its 16 electrodes are evenly spaced \
            by arc length or, in every other tank, by the ellipse's parameter, and then shifted by up to a tenth of their spacing. They cover 0.25 to 0.5 of the rim, and the user \
            misjudges that by up to half. It holds one to three ellipses, of conductivity 0.01, 2 or 100. The values are adjacent, without the driven ones, and each has a noise of 0.1 per cent of its voltage.

            The [shapes method](../../docs/methods.md#the-shapes-method) images each on three models. The table has medians, and the 10th and 90th percentiles in brackets. \
            An inclusion is false if it has the wrong sign, or lies in no true one and over 0.15 from their centres. Only warnings that the model or the fit is in doubt count. No setting was chosen on these tanks.
            """,
            TANKS)
        .table(table)
        .data(id(), numbers);
  }

  private static List<Outcome> outcomes(Workbench bench, int seed) {
    var random = new SplittableRandom(seed);
    double coverage = random.nextDouble(0.25, 0.5);
    double told = coverage * random.nextDouble(0.5, 1.5);
    Phantom phantom = RandomPhantoms.inDisk(7000 + seed);
    double conductivity = List.of(0.01, 2.0, 100.0).get(seed % 3);
    Mesher mesher = bench.laboratory().mesher().withoutCache();
    try (var scratch = ScratchFolder.create()) {
      Path file = scratch.path().resolve("tank.csv");
      AtomicFile.writeText(file, outline(random, coverage, seed % 2 == 0));
      DoubleFunction<Mesh> mesh =
          size ->
              Outline.read(file, Notices.NONE)
                  .mesh(mesher, OptionalInt.empty(), OptionalDouble.empty(), size);
      Mesh fine = mesh.apply(Disk.USUAL.size());
      ForwardModel empty = ForwardModel.of(Conductivity.uniform(fine, 1), ElectrodeModel.SHUNT);
      Function<ForwardModel, String> saved =
          model -> {
            Path frame = scratch.path().resolve(model.equals(empty) ? "empty.csv" : "frame.csv");
            AtomicFile.writeText(
                frame,
                Arrays.stream(Protocol.adjacent(M).valuesOf(model.measurements()))
                    .mapToObj(value -> value * (1 + NOISE * random.nextGaussian()) + "\n")
                    .collect(Collectors.joining()));
            return frame.toString();
          };
      Region inside = Region.where(phantom::contains);
      ForwardModel changed = empty.at(empty.conductivity().with(inside, conductivity));
      Sources sources = Sources.of(saved.apply(changed), saved.apply(empty));
      Function<Mesh, Setup> fixed =
          pixels -> Setup.of("the tank", () -> new ModelFile(pixels, List.of(), Optional.empty()));
      List<Setup> setups =
          List.of(
              fixed.apply(mesh.apply(Disk.USUAL.pixelSize())),
              fixed.apply(Disk.with(M).covering(told).pixelMesh(mesher)),
              Setup.disk().covering(Math.rint(100 * told) / 100));
      List<Outcome> outcomes = new ArrayList<>();
      for (Setup setup : setups) {
        List<Notice> notes = new ArrayList<>();
        FrameImage image =
            Analysis.forImages(
                    Pipeline.on(setup).method("shapes"), sources, settings -> {}, notes::add)
                .images(Part.REAL)
                .apply(0);
        notes.addAll(image.diagnosis());
        Findings found = image.findings().orElseThrow();
        Region shown =
            Region.where(point -> found.labels().applyAsInt(point) != Findings.BACKGROUND);
        double dice = fine.overlap(shown.cells(fine), inside.cells(fine));
        long falseOnes =
            found.inclusions().stream()
                .filter(each -> isFalse(each, phantom, conductivity))
                .count();
        boolean warned = notes.stream().anyMatch(note -> DOUBTS.contains(note.code()));
        outcomes.add(new Outcome(seed, MODELS.get(outcomes.size()), dice, falseOnes, warned));
      }
      return outcomes;
    }
  }

  private static boolean isFalse(Findings.Inclusion found, Phantom phantom, double conductivity) {
    return (found.conductivity() > 1) != (conductivity > 1)
        || (!phantom.contains(found.centre())
            && phantom.inclusions().stream()
                .noneMatch(real -> real.shape().centre().distanceTo(found.centre()) < NEAR));
  }

  /** A table of x, y and the electrode at each point. */
  private static String outline(SplittableRandom random, double coverage, boolean byArcLength) {
    double ratio = random.nextDouble(0.9, 1);
    double turn = random.nextDouble(Math.PI);
    List<Complex> points = new ArrayList<>();
    Complex rotation = ComplexUtils.polar2Complex(1, turn);
    for (int i = 0; i <= POINTS; i++) {
      double t = 2 * Math.PI * i / POINTS - turn;
      points.add(new Complex(Math.cos(t), ratio * Math.sin(t)).multiply(rotation));
    }
    double[] along = new double[POINTS + 1];
    Arrays.setAll(
        along, i -> i == 0 ? 0 : along[i - 1] + points.get(i).subtract(points.get(i - 1)).abs());
    double spacing = along[POINTS] / M;
    double[] centres = new double[M];
    for (int l = 0; l < M; l++) {
      double even = byArcLength ? l * spacing : along[l * POINTS / M];
      centres[l] = even + spacing * random.nextDouble(-0.1, 0.1);
    }
    var table = new StringBuilder();
    for (int i = 0; i < POINTS; i++) {
      double place = along[i];
      IntPredicate covers =
          l ->
              Math.abs(Math.IEEEremainder(place - centres[l], along[POINTS]))
                  < coverage * spacing / 2;
      int electrode = IntStream.range(0, M).filter(covers).findFirst().orElse(-1) + 1;
      table.append(
          points.get(i).getReal() + "," + points.get(i).getImaginary() + "," + electrode + "\n");
    }
    return table.toString();
  }
}
