package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolarColumnsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"phase, 0.5235987755982988", "phase, 30", "phase in degrees, 30"})
  void magnitudeAndPhaseAreOneComplexValue(String name, double phase) throws IOException {
    var text = new StringBuilder("magnitude," + name + "\n");
    for (int row = 1; row <= 208; row++) {
      text.append(2 * row).append(',').append(phase).append('\n');
    }
    Path file = Files.writeString(folder.resolve("polar.csv"), text);
    NumericArray read = new DataSource(file, "").read(Optional.empty(), note -> {});
    assertThat(read.size()).isEqualTo(208);
    assertThat(read.real(9)).isCloseTo(10 * Math.sqrt(3), within(1e-12));
    assertThat(read.imaginary(9)).isCloseTo(10, within(1e-12));
  }
}
