package eit.lacuna.sweeps;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.figures.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManuscriptTest {
  @TempDir Path folder;

  @Test
  void eachTableHasAFileAndTheMainOneComesFirst() throws IOException {
    var bench = new Bench(folder);
    bench.write(
        "s.toml",
        """
        format = 1
        title = "A & B"
        electrodes.count = 12
        phantom = { preset = "random", seed = [1, 2] }
        noise.of_difference = 0.01
        method.reconstruction = ["monotonicity", "linearized"]
        """);

    bench.run(false);

    String all = bench.text("out/results.tex");
    List<String> names =
        Pattern.compile("(?m)^% (\\w+)\\.tex$")
            .matcher(all)
            .results()
            .map(each -> each.group(1))
            .toList();
    assertThat(names)
        .startsWith("overlap", "overlap_comparison")
        .contains("error_percent")
        .doesNotContain("ringing");
    for (String name : names) {
      String table = bench.text("out/" + name + ".tex");
      assertThat(table)
          .containsOnlyOnce("\\caption{A \\& B. ")
          .containsOnlyOnce("\\label{tab:s-" + name.replace('_', '-') + "}");
      assertThat(all).contains(table.substring(table.indexOf("\\begin")));
    }
    // The truth and two methods share one column of a journal, at four pixels to the point.
    assertThat(ImageIO.read(folder.resolve("out/images.png").toFile()).getWidth())
        .isEqualTo(4 * Figure.COLUMN);
  }

  @Test
  void theMainTableIsOneTabularWithThePapersValuesUnderIt() throws IOException {
    var bench = new Bench(folder);
    bench.write(
        "s.toml",
        """
        format = 1
        greit = true
        domain = { size = 0.08, pixel_size = 0.1 }
        electrodes.count = [8, 12, 16, 24, 32]
        phantom.preset = "paper"
        noise = { of_difference = 0.01, seed = [1, 2] }
        method = { interpolation = ["linear", "geometric"], reconstruction = "monotonicity" }
        """);
    bench.run(false);
    assertThat(bench.text("out/error_percent.tex"))
        .containsOnlyOnce("\\begin{tabular}")
        .contains(
            "median over 2 seeds",
            "electrodes = 8 & 12 & 16 & 24 & 32 \\\\",
            "printed: linear & 75.44 &  & 32.29 & 15.65 & 8.23 \\\\",
            "printed: geometric, r = 0.8 & 69.33 &  & 18.09 & 3.98 & 0.67 \\\\");
    assertThat(folder.resolve("out/ringing.tex")).exists();
  }

  @Test
  void aLongTableGoesOnInFurtherFloatsAndLosesNoRow() {
    List<List<PrintedTable.Cell>> rows =
        IntStream.range(0, 80)
            .mapToObj(row -> List.of(PrintedTable.Cell.of("row"), PrintedTable.Cell.of(row)))
            .toList();

    String text =
        new PrintedTable("Title", "", List.of("a"), List.of("b"), rows).latex("Why?", "x y");

    assertThat(text.lines().filter(line -> line.startsWith("row &")))
        .hasSize(80)
        .doesNotHaveDuplicates();
    assertThat(text.lines().filter(line -> line.startsWith("\\begin{table}"))).hasSize(3);
    assertThat(text).containsOnlyOnce("\\label{tab:x-y}").contains("\\caption{Why? Title.}");
  }

  @Test
  void keysBecomeWordsWithUnits() {
    assertThat(KeyWords.phrase("noise.of_difference", 0.001)).isEqualTo("noise = 0.1 %");
    assertThat(KeyWords.phrase("noise.snr_db", 40L)).isEqualTo("signal-to-noise ratio = 40 dB");
    assertThat(KeyWords.withUnit("inclusion.2.angle")).isEqualTo("angle of inclusion 2 in degrees");
    assertThat(Schema.KEYS.keySet())
        .map(KeyWords::withUnit)
        .noneMatch(words -> words.matches(".*[._].*"));
  }
}
