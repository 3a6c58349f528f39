package eit.lacuna.benchmarks;

import static eit.lacuna.benchmarks.Processes.withHeap;

import eit.lacuna.formats.Table;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.MshReader;
import eit.lacuna.support.ScratchFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The time and memory of whole processes, so that each holds Java's start and the model's set-up
 * too.
 */
final class WholeCommands {
  private static final double HUGE = 0.0232;
  private static final Path OUT = BenchMeshes.FOLDER.resolve("out");
  private static final Path EMPTY = OUT.resolve("tank.csv");

  private final Scorecard card;

  private WholeCommands(Scorecard card) {
    this.card = card;
  }

  static void measure(Scorecard card) {
    var commands = new WholeCommands(card);
    commands.bayesian();
    commands.shapes();
    commands.kuopio();
    commands.thePaper();
    LongRepair.measure(card);
    Certifying.measure(card);
    FromPython.measure(card);
    EverydayCommands.measure(card);
    commands.scaling();
  }

  private void thePaper() {
    Bench.announce("whole commands");
    Path mesh = BenchMeshes.file(BenchMeshes.LARGE);
    Object[] simulate = {
      "simulate --mesh", mesh, "--contact-impedance 0.01 --out", OUT.resolve("U.csv")
    };
    card.atMost(
        "simulate",
        "lacuna simulate on the large mesh, whole process (s)",
        Processes.medianSeconds(5, () -> withHeap("4g", simulate)),
        4);
    try (var cache = ScratchFolder.create()) {
      var cold = Map.of("LACUNA_CACHE", cache.path().toString(), "LACUNA_JAVA_OPTS", "-Xmx2g");
      card.atMost(
          "reproduce-cold",
          "lacuna reproduce with no cached mesh, 2 GB heap (s)",
          Processes.lacunaIn(cold, "reproduce --force --out", OUT).seconds(),
          240);
    }
  }

  /** One frame, with its error bars. */
  private void bayesian() {
    for (int m : List.of(48, 72)) {
      String model = "--mesh " + BenchMeshes.cylinder(m / 3, 0.08);
      Path data = simulate(model, "0.3,0.2,1,0.25=2");
      Processes.Run run =
          withHeap(
              "3500m",
              "interpolate",
              data,
              "--reference",
              EMPTY,
              model,
              "--method bayesian --out",
              OUT.resolve("V.csv"));
      card.atMost(
          "bayesian-" + m,
          "… in 3D, m = " + m + ", one frame, whole process (s)",
          run.seconds(),
          m == 48 ? 30 : 180);
      if (m == 72) {
        card.atMost(
            "bayesian-memory", "… its peak resident memory (GB)", run.megabytes() / 1024, 4);
      }
    }
  }

  /** Whole processes on one frame of several inclusions, with every value of 32 electrodes. */
  private void shapes() {
    Bench.announce("the shapes method");
    String disks = "0.5,0.3,0.25=100 -0.4,0.4,0.15=0.01 -0.3,-0.4,0.3=0.01 0.4,-0.5,0.12=100";
    card.atMost(
        "shapes",
        "the shapes method, four inclusions, m = 32, whole process (s)",
        shapesSeconds("--electrodes 32 --coverage 0.5", disks),
        10);
    String balls = "0.3,0.2,1,0.3=100 -0.4,-0.2,0.8,0.25=0.01";
    card.note(
        "shapes-3d",
        "… two balls in 3D, m = 48 (s)",
        shapesSeconds("--mesh " + BenchMeshes.cylinder(16, 0.08), balls));
  }

  private static double shapesSeconds(String model, String inclusions) {
    return byShapes(simulate(model, inclusions), EMPTY, model).seconds();
  }

  private static Processes.Run byShapes(Path data, Path reference, String model) {
    String options = model + " --method shapes --out " + OUT.resolve("shapes");
    return withHeap("4g", "reconstruct", data, "--reference", reference, options);
  }

  /** Writes {@link #EMPTY}, and returns a frame with the inclusions, which spaces separate. */
  private static Path simulate(String model, String inclusions) {
    Path data = OUT.resolve("objects.csv");
    withHeap("4g", "simulate", model, "--out", EMPTY);
    withHeap(
        "4g", "simulate", model, inclusions.replaceAll("\\S+", "--inclusion=$0"), "--out", data);
    return data;
  }

  /** The shapes method on each of the challenge's four training targets. */
  private void kuopio() {
    Path folder = BenchMeshes.RECORDINGS.resolve("kuopio2023");
    Path reference = folder.resolve("ref.mat");
    String model = "--coverage=0.5 --first-electrode=90";
    IntToDoubleFunction seconds =
        target ->
            Processes.medianSeconds(
                3, () -> byShapes(folder.resolve("data" + target + ".mat"), reference, model));
    card.atMost(
        "shapes-kuopio",
        "… a Kuopio training target, the mean of four (s)",
        Files.isDirectory(folder)
            ? IntStream.rangeClosed(1, 4).mapToDouble(seconds).average().orElseThrow()
            : Double.NaN,
        2);
  }

  /** Nested dissection in 3D needs n^(4/3) entries and n² operations as n grows large. */
  private void scaling() {
    Bench.announce("a mesh of 2.5 million tetrahedra; Gmsh takes minutes the first time");
    Path smallFile = BenchMeshes.cylinder(24, BenchMeshes.LARGE);
    Path hugeFile = BenchMeshes.cylinder(24, HUGE);
    Path out = OUT.resolve("S.csv");
    Processes.Run small = withHeap("14g", "sensitivity --mesh", smallFile, "--out", out);
    Processes.Run huge = withHeap("14g", "sensitivity --mesh", hugeFile, "--out", out);
    Mesh mesh = MshReader.read(hugeFile, note -> {});
    double growth =
        Math.log((double) mesh.nodeCount() / MshReader.read(smallFile, note -> {}).nodeCount());
    card.note(
        "huge-time",
        "lacuna sensitivity on "
            + Table.number(mesh.cellCount() / 1e6, 2)
            + " million tetrahedra, whole process (s)",
        huge.seconds());
    card.atMost("huge-memory", "… peak resident memory (GB)", huge.megabytes() / 1024, 16);
    card.atMost(
        "time-growth",
        "… exponent of time in the nodes, from a tenth of that size",
        Math.log(huge.seconds() / small.seconds()) / growth,
        2);
    card.atMost(
        "memory-growth",
        "… exponent of resident memory",
        Math.log(huge.megabytes() / small.megabytes()) / growth,
        4.0 / 3);
  }
}
