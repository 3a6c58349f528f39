package eit.lacuna.sweeps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eit.lacuna.formats.NumericArray;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exports, answers and commands. */
class OutsideMethodsTest {
  private static final String STUDY =
      """
      format = 1
      domain = { size = 0.05, pixel_size = 0.08 }
      electrodes.count = 12
      phantom = { preset = "random", seed = { from = 1, to = 5 } }
      noise.of_difference = 0.01
      """;

  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void begin() throws IOException {
    bench = new Bench(folder);
    bench.write("s.toml", STUDY);
  }

  private static void refused(Runnable step, String... words) {
    assertThatThrownBy(step::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  private static String csv(NumericArray array, double factor) {
    int width = array.shape().get(array.shape().size() - 1);
    return IntStream.range(0, array.size())
        .mapToObj(at -> factor * array.real(at) + (at % width == width - 1 ? "\n" : ","))
        .collect(Collectors.joining());
  }

  @Test
  void imagesAreJudgedOnceEachAndTheJacobianIsTheDerivative() throws IOException {
    bench.write(
        "s.toml",
        STUDY
                .replace("\"random\",", "\"random\", conductivity = 1.01,")
                .replace("0.08", "0.03")
                .replace("= 0.01", "= 0")
            + "protocol.skip = 2\nmethod = { interpolation = ['geometric', 'two-sided'], reconstruction = 'linearized' }\n");
    bench.export("cases", true, 96);
    NumericArray jacobian = bench.array("cases/models/1.npz:jacobian");
    NumericArray image = bench.array("cases/truths/2.npz:image");
    NumericArray measured = bench.array("cases/truths/2.npz:measured");
    int pixels = image.size();
    Matrix predicted =
        Matrix.of(
            12,
            12,
            (j, k) ->
                IntStream.range(0, pixels)
                    .mapToDouble(i -> jacobian.real((12 * j + k) * pixels + i) * image.real(i))
                    .sum());
    assertThat(predicted.relativeDistanceTo(Matrix.of(12, 12, (j, k) -> measured.real(12 * j + k))))
        .isLessThan(0.05);
    bench.write("answers/1.csv", csv(bench.array("cases/truths/1.npz:raster"), 1));
    bench.write("answers/2.csv", csv(image, 3));
    bench.score("cases", "net");
    assertThat(bench.notes).anyMatch(note -> note.contains("taken for images"));
    List<String> overlaps = bench.column("overlap", "net");
    assertThat(Double.parseDouble(overlaps.get(0))).isGreaterThan(0.95);
    assertThat(overlaps.subList(1, 5)).containsExactly("1", "0", "0", "0");
    assertThat(overlaps).hasSize(5);
    assertThat(bench.column("amplitude", "net")).element(1).isEqualTo("3");
  }

  @Test
  void theSignCountsAndNanOutsideTheBoundDoesNot() throws IOException {
    bench.write("s.toml", STUDY + "method.reconstruction = 'linearized'\n");
    bench.export("cases", true, 0);
    IntFunction<NumericArray> truth = n -> bench.array("cases/truths/" + n + ".npz:image");
    NumericArray centres = bench.array("cases/models/1.npz:centres");
    IntPredicate isOutside =
        cell -> Math.hypot(centres.real(2 * cell), centres.real(2 * cell + 1)) > 0.8;
    bench.write("answers/1.csv", csv(truth.apply(1), 1));
    bench.write("answers/2.csv", csv(truth.apply(2), -1));
    bench.write(
        "answers/3.csv",
        IntStream.range(0, centres.size() / 2)
            .mapToObj(
                cell -> (isOutside.test(cell) ? Double.NaN : truth.apply(3).real(cell)) + "\n")
            .collect(Collectors.joining()));
    bench.write(
        "answers/4.csv",
        "1\nnan\n".repeat(centres.size() / 4) + "1\n".repeat(centres.size() / 2 % 2));
    bench.score("cases", "net");
    assertThat(bench.column("overlap", "net")).startsWith("1", "1", "1", "0");
    assertThat(bench.column("signed_overlap", "net")).startsWith("1", "0", "1", "0");
    assertThat(bench.column("status", "net")).startsWith("ok", "ok", "ok", "not-finite");
    assertThat(bench.text("out/notes.csv")).contains("scored as 0", "NaN only outside the bound");
  }

  @Test
  void answersToAnEarlierExportAreNamed() throws IOException {
    bench.export("cases", false, 0);
    for (int n = 1; n <= 5; n++) {
      bench.write(
          "answers/" + n + ".csv", csv(bench.array("cases/truths/" + n + ".npz:matrix"), 1));
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.forEach(file -> assertThat(file.toFile().setLastModified(1_000_000)).isTrue());
    }
    bench.export("cases", false, 0);
    bench.score("cases", "net");
    assertThat(bench.notes).noneMatch(note -> note.contains("earlier"));
    bench.write("s.toml", STUDY.replace("from = 1, to = 5", "from = 11, to = 15"));
    bench.export("cases", false, 0);
    bench.score("cases", "net");
    assertThat(bench.notes).anyMatch(note -> note.contains("5 answer(s) are older"));
    assertThat(bench.text("out/notes.csv")).contains("far from the values that it was given");
  }

  @Test
  void anExportResumesInShardsAndSparesTheUsersFiles() throws IOException {
    bench.export("whole", false, 0);
    bench.exporter("parts", false, 0).write(2, 2);
    refused(() -> bench.exporter("parts", false, 0).merge(), "missing shards: 1/2");
    refused(() -> bench.score("parts", "x"), "no whole export");
    bench.export("parts", false, 0);
    assertThat(bench.notes).contains("5 case(s), 2 finished before");
    assertThat(folder.resolve("parts/inputs/5.npz"))
        .hasSameBinaryContentAs(folder.resolve("whole/inputs/5.npz"));
    bench.write("parts/inputs/5.npz", "mine");
    refused(() -> bench.export("parts", false, 0), "5.npz", "force");
    bench.write("s.toml", STUDY.replace("to = 5", "to = 3"));
    bench.export("parts", false, 0);
    assertThat(folder.resolve("parts/inputs/4.npz")).doesNotExist();
    assertThat(bench.text("parts/inputs/5.npz")).isEqualTo("mine");
  }

  @Test
  void aFixedMeshGivesNearlyTheSameMatrix() throws IOException {
    bench.write(
        "s.toml",
        "format = 1\nelectrodes.count = 12\nphantom.preset = 'random'\ndomain.meshing = ['fitted', 'fixed']\n");
    bench.export("cases", false, 0);
    Function<NumericArray, Matrix> matrix =
        array -> Matrix.of(12, 12, (j, k) -> array.real(12 * j + k));
    assertThat(
            matrix
                .apply(bench.array("cases/truths/2.npz:matrix"))
                .relativeDistanceTo(matrix.apply(bench.array("cases/truths/1.npz:matrix"))))
        .isBetween(1e-5, 0.01);
  }

  @Test
  void aCommandNeedsLeaveAndACrashLosesNoAnswer() throws IOException {
    bench.write("zero.csv", ("0,".repeat(11) + "0\n").repeat(12));
    String script =
        """
        printf '%s\\n' "$1" >>words
        tail -n +2 "$2/cases.csv" | tee -a asked | while read -r case; do
          [ "$case" = 3 ] && [ ! -e mended ] && { echo 0,0 >"$3/3.csv"; echo 'it broke' >&2; exit 7; }
          cp zero.csv "$3/$case.csv"
        done
        """;
    bench.write("zero.sh", script);
    bench.write(
        "s.toml",
        STUDY
            + "method.interpolation = ['linear', 'zero']\ncommands.zero.run = ['sh', 'zero.sh', '$(touch x); *']\n");
    refused(() -> bench.run(false), "zero.sh", "allow-commands");
    assertThat(folder.resolve("words")).doesNotExist();
    refused(() -> bench.run(true), "status 7", "3 of 5 cases unanswered", "it broke");
    assertThat(bench.column("status", "zero"))
        .containsExactly("ok", "ok", "missing", "missing", "missing");
    bench.write("mended", "");
    bench.run(true);
    bench.run(true);
    assertThat(bench.column("error_percent", "zero")).containsOnly("100");
    assertThat(bench.text("asked").lines()).containsExactly("1", "2", "3", "4", "5", "3", "4", "5");
    bench.write("zero.sh", script + "# changed\n");
    bench.run(true);
    assertThat(bench.text("asked").lines()).hasSize(13);
    assertThat(bench.text("words").lines()).hasSize(3).containsOnly("$(touch x); *");
    bench.write("zero.sh", "sleep 600");
    bench.write("s.toml", bench.text("s.toml") + "commands.zero.seconds = 1\n");
    refused(() -> bench.run(true), "time limit of 1 s");
  }
}
