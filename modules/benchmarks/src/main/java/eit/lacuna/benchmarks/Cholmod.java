package eit.lacuna.benchmarks;

import eit.lacuna.numerics.SparseSymmetricMatrix;
import eit.lacuna.support.AtomicFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** CHOLMOD's time, fill and BLAS on our own matrix, through Octave's {@code chol}. */
record Cholmod(double seconds, double entries, String description) {
  private static final String SCRIPT =
      """
      t = load('build/bench/matrix.txt');
      A = sparse(t(:, 1), t(:, 2), t(:, 3));
      for run = 1:7
        tic; [L, failed, order] = chol(A, 'lower', 'vector'); seconds(run) = toc;
        entries = nnz(L); clear L;
      end
      printf('result|%g|%d|Octave %s with %s\\n', median(seconds), entries, version(), strtok(version('-blas'), '('));
      """;

  /** The better of its runs on all cores and on one; NaN where Octave is not installed. */
  static Cholmod on(SparseSymmetricMatrix matrix) {
    var text = new StringBuilder();
    matrix.forEachEntry(
        (i, j, value) ->
            text.append(i + 1).append(' ').append(j + 1).append(' ').append(value).append('\n'));
    AtomicFile.writeText(BenchMeshes.FOLDER.resolve("matrix.txt"), text);
    return Stream.of(
            Map.<String, String>of(), Map.of("OMP_THREAD_LIMIT", "1", "OPENBLAS_NUM_THREADS", "1"))
        .flatMap(
            threads ->
                Processes.run(threads, List.of("octave-cli", "--norc", "--eval", SCRIPT))
                    .output()
                    .lines())
        .filter(line -> line.startsWith("result|"))
        .map(line -> line.split("\\|", -1))
        .map(
            parts ->
                new Cholmod(
                    Double.parseDouble(parts[1]), Double.parseDouble(parts[2]), parts[3].strip()))
        .min(Comparator.comparingDouble(Cholmod::seconds))
        .orElse(new Cholmod(Double.NaN, Double.NaN, "no Octave"));
  }
}
