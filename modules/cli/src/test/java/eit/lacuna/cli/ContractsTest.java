package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.testkit.Reference;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The façade and the plug-in interfaces document every parameter, result and checked failure. */
class ContractsTest {
  @TempDir Path classes;

  @ParameterizedTest
  @CsvSource({
    "imaging, Pipeline",
    "imaging, FrameImage",
    "acquisition, Recording",
    "imaging, Analysis",
    "imaging, ProofFolder",
    "certified, Proof",
    "repair, Repair",
    "acquisition, RecordingRepair",
    "interpolation, Interpolator",
    "reconstruction, Method",
    "reconstruction, Prepared",
    "formats, InstrumentFormat",
    "experiments, Experiment"
  })
  void nothingIsMissing(String module, String name) {
    Path source =
        Reference.module(module)
            .resolve(
                "src/main/java/eit/lacuna/%s/%s.java"
                    .formatted(module.replace("reconstruction", "methods"), name));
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
