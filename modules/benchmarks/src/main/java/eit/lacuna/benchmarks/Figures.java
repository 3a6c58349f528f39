package eit.lacuna.benchmarks;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.numerics.Matrix;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** What a {@link Row} can be made of. A figure is NaN if it cannot be measured here. */
final class Figures {
  private static final int PEER_CELLS = 246_223;

  private static final String PYTHON = "build/python/bin/python ";
  private static final String ONE_CORE = "OMP_THREAD_LIMIT=1 OPENBLAS_NUM_THREADS=1 ";
  private static final String OCTAVE =
      """
      octave-cli --norc --eval "
        t = load(@matrix.txt); A = sparse(t(:, 1), t(:, 2), t(:, 3));
        for run = 1:7
          tic; [L, failed, order] = chol(A, 'lower', 'vector'); seconds(run) = toc;
          entries = nnz(L); clear L;
        end
        printf('seconds: %g\\nentries: %d\\n', median(seconds), entries);
        printf('peer: Octave %s with %s\\n', version(), strtok(version('-blas'), '('));"
      """;

  private Figures() {}

  /**
   * A number, or a kind of figure and then the name of one of the {@link Workloads} or {@link
   * Commands}.
   */
  static double of(String figure) {
    String name = StringUtils.substringAfter(figure, " ");
    return switch (StringUtils.substringBefore(figure, " ")) {
      case "call" -> Timing.seconds(name);
      case "call-in-100m" -> Timing.inHeap("100m", name);
      case "beta-per-pixel" -> Timing.seconds("all-betas") / Inputs.mesh("small.msh").cellCount();
      case "exponent-in-m" -> Timing.exponent(name, List.of(16, 32, 64, 128, 256));
      case "exponent-in-pixels" -> Timing.exponent(name, List.of(1000, 4000, 16_000, 64_000));
      case "time" -> Processes.median(Commands.line(name, "$OUT")).seconds();
      case "memory" -> Processes.median(Commands.line(name, "$OUT")).gigabytes();
      case "check" -> Processes.median("lacuna certify --check @" + name).seconds();
      case "mean-of-four" ->
          IntStream.of(1, 2, 3, 4).mapToDouble(i -> of("time " + name + " " + i)).sum() / 4;
      case "exponent-in-nodes" -> exponentInNodes(name);
      case "python-start" ->
          Processes.median(PYTHON + "-c 'import lacuna; lacuna.Model.disk(16).simulate()'")
              .seconds();
      case "python" ->
          Processes.median(PYTHON + "modules/benchmarks/src/main/python/from_python.py")
              .figure(name);
      case "octave" -> octave("").figure(name);
      case "cholmod" -> Math.min(of("octave seconds"), octave(ONE_CORE).figure("seconds"));
      case "entries" -> Workloads.factor().get().entries();
      case "from-eidors" -> fromEidors();
      default -> Double.parseDouble(figure);
    };
  }

  /** CHOLMOD on our own matrix, through Octave's {@code chol}. */
  static Processes.Run octave(String environment) {
    boolean missing = Processes.run("sh -c 'command -v octave-cli || true'").output().isBlank();
    return missing ? Processes.NOT_RUN : Processes.median(environment + OCTAVE);
  }

  private static double exponentInNodes(String figure) {
    double nodes = Inputs.mesh("huge.msh").nodeCount();
    return Math.log(of(figure + " huge") / of(figure + " tenth"))
        / Math.log(nodes / Inputs.mesh("tenth.msh").nodeCount());
  }

  private static double fromEidors() {
    // EIDORS's answer is for the mesh that one version of Gmsh makes.
    if (Inputs.mesh("large.msh").cellCount() != PEER_CELLS) {
      return Double.NaN;
    }
    Path file = Inputs.REFERENCE.resolve("cem-homogeneous.csv");
    NumericArray answer = new DataSource(file, "").read(Optional.empty(), note -> {});
    Matrix u = Workloads.measurements().get().values();
    return u.relativeDistanceTo(
        Matrix.of(u.rows(), u.rows(), (j, k) -> answer.real(j * u.rows() + k)));
  }
}
