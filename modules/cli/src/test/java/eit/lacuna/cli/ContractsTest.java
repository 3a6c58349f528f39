package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.testkit.Reference;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The façade and the plug-in interfaces document every parameter, result and checked failure. */
class ContractsTest {
  @TempDir Path classes;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "imaging/Pipeline",
        "imaging/FrameImage",
        "acquisition/Recording",
        "imaging/Analysis",
        "imaging/ProofFolder",
        "certified/Proof",
        "repair/Repair",
        "acquisition/RecordingRepair",
        "interpolation/Interpolator",
        "methods/Method",
        "methods/Prepared",
        "formats/InstrumentFormat",
        "experiments/Experiment"
      })
  void nothingIsMissing(String name) {
    Path source =
        Reference.modules().stream()
            .map(module -> module.resolve("src/main/java/eit/lacuna/" + name + ".java"))
            .filter(Files::exists)
            .findFirst()
            .orElseThrow();
    var messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                messages,
                messages,
                "-Xdoclint:all/public",
                "-Werror",
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                classes.toString(),
                source.toString());
    assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
  }
}
