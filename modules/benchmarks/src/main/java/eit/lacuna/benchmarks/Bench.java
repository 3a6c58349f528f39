package eit.lacuna.benchmarks;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.numerics.Matrix;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.openjdk.jmh.runner.RunnerException;

/** {@code make bench}: runs every benchmark from the project's top folder and scores it. */
final class Bench {
  private static final double CLEARLY = 1.5;

  /** The entries of CHOLMOD's factor in the peer's own figures. */
  private static final double PEER_FILL = 13.9e6;

  private static final int PEER_CELLS = 246_223;

  private final Scorecard card = new Scorecard();

  private Bench() {}

  public static void main(String[] arguments) throws IOException, RunnerException {
    var bench = new Bench();
    String peer = bench.solver();
    bench.sensitivities();
    bench.interpolation();
    bench.dense();

    bench.dbar();
    bench.bayesian();

    WholeCommands.measure(bench.card);
    bench.card.publish(
        Processes.procEntry("cpuinfo", "model name").orElse(System.getProperty("os.arch"))
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores, Java "
            + System.getProperty("java.version")
            + "; "
            + peer
            + ".");
  }

  private String solver() throws RunnerException {
    announce("the solver");
    var large = new SolverBenchmark();
    Cholmod peer = Cholmod.on(large.system);
    var timings = new Timings(SolverBenchmark.class, "2g", 2000);
    long entries = large.factor().entries();
    card.note("cholmod", "Octave's chol on the large mesh, ordering included (s)", peer.seconds());
    card.note("factor", "Our factorisation, ordering included (s)", timings.seconds("factor"));
    card.atMost(
        "factor-ratio",
        "… over the time of Octave's chol",
        timings.seconds("factor") / peer.seconds(),
        1);
    card.atMost("fill", "… stored entries over 13.9 million", entries / PEER_FILL, 1.2);
    card.note(
        "fill-ratio",
        "… stored entries over those of Octave's chol here",
        entries / peer.entries());
    card.atMost(
        "u-ratio",
        "U on the large mesh, over the time of Octave's chol",
        timings.seconds("measurements") / peer.seconds(),
        1.15);
    Matrix u = large.measurements().values();
    NumericArray answer =
        new DataSource(BenchMeshes.REFERENCE.resolve("cem-homogeneous.csv"), "")
            .read(Optional.empty(), note -> {});
    // EIDORS's answer is for the mesh that one version of Gmsh makes.
    double distance =
        large.conductivity.mesh().cellCount() == PEER_CELLS
            ? u.relativeDistanceTo(
                Matrix.of(u.rows(), u.rows(), (j, k) -> answer.real(j * u.rows() + k)))
            : Double.NaN;
    card.atMost("u-error", "… relative distance from EIDORS's U", distance, 1e-8);
    return peer.description();
  }

  private void sensitivities() throws RunnerException {
    announce("sensitivities and β");
    int pixels = BenchMeshes.read(BenchMeshes.SMALL).cellCount();
    var timings = new Timings(SensitivityBenchmark.class, "100m", 1000);
    double perPixel = timings.seconds("allBetas") / pixels;
    card.atMost(
        "sensitivities",
        "U and all sensitivities on the small mesh, in a 100 MB heap (s)",
        timings.seconds("sensitivities"),
        0.6);
    card.note("beta", "β per pixel, m = 72, 3D (µs)", 1e6 * perPixel);
    card.atLeast(
        "beta-ratio",
        "… times faster than the dense recipe",
        timings.seconds("oneDenseBeta") / perPixel,
        100);
  }

  private void interpolation() throws RunnerException {
    announce("interpolation");
    var growth = new Timings(GrowthBenchmark.class, "500m", 400);
    var stream = new Timings(StreamBenchmark.class, "500m", 1000);
    card.atMost(
        "frame",
        "Prepared interpolation, m = 32 (µs per frame)",
        1e6 * growth.seconds("frame", 32),
        5);
    card.note(
        "frame-ratio",
        "… times faster than Remark 3.5 as printed, also prepared",
        stream.seconds("literalFrame") / growth.seconds("frame", 32));
    card.atMost("frame-growth", "… exponent in m from 16 to 256", growth.exponent("frame"), 2.2);
    card.note("preparation-growth", "Preparing it, exponent in m", growth.exponent("preparation"));
    card.note("sum-growth", "S_B, exponent in m", growth.exponent("sum"));
    card.note(
        "sum-pixel-growth",
        "S_B, exponent in the number of pixels",
        new Timings(PixelGrowthBenchmark.class, "500m", 400).exponent("sum"));
    card.atLeast(
        "frame-rate",
        "Interpolation and β, m = 32, over 6,000 pixels (frames per s)",
        1 / stream.seconds("image"),
        500);
  }

  /** A kernel of our own must be clearly faster than every library's, or give way to it. */
  private void dense() throws RunnerException {
    announce("dense kernels");
    var timings = new Timings(DenseBenchmark.class, "500m", 300);
    BiConsumer<String, String> score =
        (kernel, work) -> {
          double ours = timings.seconds(kernel + "Ours");
          card.atLeast(
              kernel + "-commons",
              work + ": times faster than Commons Math",
              timings.seconds(kernel + "Commons") / ours,
              CLEARLY);
          card.atLeast(
              kernel + "-ejml",
              "… than EJML",
              Math.min(timings.seconds(kernel + "Ejml"), timings.seconds(kernel + "EjmlThreads"))
                  / ours,
              CLEARLY);
        };
    score.accept("qr", "Thin QR of 961 × 64");
    score.accept("cholesky", "Dense Cholesky of 464 × 464");
    score.accept("product", "Product of 4,000 × 32 and 32 × 32");
    score.accept("gram", "AᵀA of 2,000 × 464");
  }

  private void bayesian() throws RunnerException {
    announce("Bayesian interpolation");
    var timings = new Timings(BayesianBenchmark.class, "1g", 1000);
    card.atMost(
        "bayesian-preparation",
        "Bayesian interpolation, m = 32: preparing, with the first frame (s)",
        timings.seconds("preparation"),
        3);
    card.atLeast(
        "bayesian-rate",
        "… with independent noise (frames per s)",
        1 / timings.seconds("frame"),
        1000);
    card.atLeast(
        "bayesian-cautious-rate",
        "… from a device with systematic errors (frames per s)",
        1 / timings.seconds("cautiousFrame"),
        1000);
  }

  private void dbar() throws RunnerException {
    announce("D-bar");
    var timings = new Timings(DbarBenchmark.class, "1g", 1000);
    card.atMost(
        "dbar",
        "A D-bar image of 64 × 64, m = 16, once prepared (s)",
        timings.seconds("image"),
        0.2);
    card.note(
        "dbar-dense",
        "… by a dense solve for each point, from the time of one (s)",
        DbarBenchmark.POINTS * timings.seconds("densePoint"));
  }

  static void announce(String what) {
    System.err.println("Measuring " + what);
  }
}
