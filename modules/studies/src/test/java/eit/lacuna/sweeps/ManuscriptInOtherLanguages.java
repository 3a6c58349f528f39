package eit.lacuna.sweeps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs pdflatex with booktabs, which {@code make script-test} installs. */
class ManuscriptInOtherLanguages {
  @TempDir Path folder;

  @Test
  void allTablesCompileAndFitAnArticle() throws IOException, InterruptedException {
    var bench = new Bench(folder);
    bench.write(
        "s.toml",
        """
        format = 1
        title = '100 % of a_b & {c} #1 $x^2$ ~ \\input{secret} δ ≤ 1 µm'
        domain = { size = 0.08, pixel_size = 0.1 }
        electrodes.count = [8, 16, 24, 32, 40]
        phantom.preset = "paper"
        noise = { of_difference = [0.001, 0.05], seed = [1, 2, 3] }
        bound.radius = [0.7, 0.8]
        method.interpolation = ["linear", "geometric", "two-sided"]
        """);
    bench.run(false);
    bench.write(
        "paper.tex",
        "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\\input{out/results}\\end{document}\n");
    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=batchmode", "-halt-on-error", "paper")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    int status = latex.waitFor();
    String log = Files.readString(folder.resolve("paper.log"), StandardCharsets.ISO_8859_1);
    assertThat(status).as(log).isZero();
    assertThat(log).contains("Output written").doesNotContain("Overfull", "too large");
    assertThat(bench.text("out/error_percent.tex")).containsOnlyOnce("\\begin{tabular}");
  }
}
