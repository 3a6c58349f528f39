package eit.lacuna.benchmarks;

import eit.lacuna.formats.Table;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.MshReader;
import eit.lacuna.support.ScratchFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The time and memory of whole processes, so that each holds Java's start and the model's set-up
 * too.
 */
final class WholeCommands {
  private static final double HUGE = 0.0232;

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
    Path out = BenchMeshes.FOLDER.resolve("out");
    card.atMost(
        "simulate",
        "lacuna simulate on the large mesh, whole process (s)",
        Processes.medianSeconds(
            5,
            () ->
                Processes.lacuna(
                    "4g",
                    "simulate",
                    "--mesh",
                    mesh,
                    "--contact-impedance",
                    0.01,
                    "--out",
                    out.resolve("U.csv"))),
        4);
    try (var cache = ScratchFolder.create()) {
      Processes.Run reproduce =
          Processes.run(
              Map.of("LACUNA_CACHE", cache.path().toString(), "LACUNA_JAVA_OPTS", "-Xmx2g"),
              List.of("build/bin/lacuna", "reproduce", "--force", "--out", out));
      card.atMost(
          "reproduce-cold",
          "lacuna reproduce with no cached mesh, 2 GB heap (s)",
          reproduce.succeeded().seconds(),
          240);
    }
  }

  /** One frame, with its error bars. */
  private void bayesian() {
    Path out = BenchMeshes.FOLDER.resolve("out");
    for (int m : List.of(48, 72)) {
      Path mesh = BenchMeshes.cylinder(m / 3, 0.08);
      Path data = out.resolve("ball.csv");
      Processes.lacuna("4g", "simulate", "--mesh", mesh, "--out", out.resolve("tank.csv"))
          .succeeded();
      Processes.lacuna(
              "4g", "simulate", "--mesh", mesh, "--inclusion", "0.3,0.2,1,0.25=2", "--out", data)
          .succeeded();
      Processes.Run run =
          Processes.lacuna(
                  "3500m",
                  "interpolate",
                  data,
                  "--reference",
                  out.resolve("tank.csv"),
                  "--mesh",
                  mesh,
                  "--method",
                  "bayesian",
                  "--out",
                  out.resolve("V.csv"))
              .succeeded();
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
    Path out = BenchMeshes.FOLDER.resolve("out");
    BiFunction<List<Object>, List<String>, Double> seconds =
        (model, inclusions) -> {
          Function<List<Object>, Processes.Run> run =
              arguments ->
                  Processes.lacuna(
                      "4g", Stream.concat(arguments.stream(), model.stream()).toArray());
          Path empty = out.resolve("tank.csv");
          Path data = out.resolve("objects.csv");
          run.apply(List.of("simulate", "--out", empty)).succeeded();
          run.apply(
                  Stream.concat(
                          Stream.<Object>of("simulate", "--out", data),
                          inclusions.stream().map(each -> "--inclusion=" + each))
                      .toList())
              .succeeded();
          return run.apply(
                  List.of(
                      "reconstruct",
                      data,
                      "--reference",
                      empty,
                      "--method",
                      "shapes",
                      "--out",
                      out.resolve("shapes")))
              .succeeded()
              .seconds();
        };
    card.atMost(
        "shapes",
        "the shapes method, four inclusions, m = 32, whole process (s)",
        seconds.apply(
            List.of("--electrodes", 32, "--coverage", 0.5),
            List.of(
                "0.5,0.3,0.25=100",
                "-0.4,0.4,0.15=0.01",
                "-0.3,-0.4,0.3=0.01",
                "0.4,-0.5,0.12=100")),
        10);
    card.note(
        "shapes-3d",
        "… two balls in 3D, m = 48 (s)",
        seconds.apply(
            List.of("--mesh", BenchMeshes.cylinder(16, 0.08)),
            List.of("0.3,0.2,1,0.3=100", "-0.4,-0.2,0.8,0.25=0.01")));
  }

  /** The shapes method on each of the challenge's four training targets. */
  private void kuopio() {
    Path folder =
        Path.of(System.getenv().getOrDefault("LACUNA_REFERENCE_DIR", ""), "data", "kuopio2023");
    IntToDoubleFunction seconds =
        target ->
            Processes.medianSeconds(
                3,
                () ->
                    Processes.lacuna(
                        "4g",
                        "reconstruct",
                        folder.resolve("data" + target + ".mat"),
                        "--reference",
                        folder.resolve("ref.mat"),
                        "--coverage=0.5",
                        "--first-electrode=90",
                        "--method=shapes",
                        "--out",
                        BenchMeshes.FOLDER.resolve("out/shapes")));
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
    Path out = BenchMeshes.FOLDER.resolve("out/S.csv");
    Function<Double, Processes.Run> run =
        size ->
            Processes.lacuna(
                    "14g", "sensitivity", "--mesh", BenchMeshes.cylinder(24, size), "--out", out)
                .succeeded();
    Processes.Run small = run.apply(BenchMeshes.LARGE);
    Processes.Run huge = run.apply(HUGE);
    Mesh mesh = MshReader.read(BenchMeshes.cylinder(24, HUGE), note -> {});
    double growth =
        Math.log(
            (double) mesh.nodeCount()
                / MshReader.read(BenchMeshes.cylinder(24, BenchMeshes.LARGE), note -> {})
                    .nodeCount());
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
