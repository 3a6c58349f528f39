package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each table holds a file on either side of a limit, and what Lacuna takes it for. */
class RecognitionTest {
  @TempDir Path folder;

  private String read(String name, byte[] content) throws IOException {
    try {
      return DataFile.open(Files.write(folder.resolve(name), content), Optional.empty(), note -> {})
          .array("")
          .toString();
    } catch (BadInputException refused) {
      return "refused";
    }
  }

  private String read(String header, int rows, IntFunction<String> row) throws IOException {
    String text =
        IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header, "\n"));
    return read("a.txt", text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "20, 0.05, 20 × 1 real",
    "20, 0.5, 20 × 1 real",
    "20, 3, 20 × 2 real",
    "19, 0.05, 19 × 2 real"
  })
  void aColumnFarSteadierThanTheVoltagesIsTheCurrent(int rows, double swing, String shape)
      throws IOException {
    assertThat(read("", rows, i -> Math.sin(i + 1) + " " + (1 + swing * (i % 2)))).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource({"43, 40 × 1 real", "44, 44 × 1 real"})
  void aFewRowsBeyondTheHeadersCountAreLeftOut(int rows, String shape) throws IOException {
    assertThat(read("# count: 40\n", rows, i -> String.valueOf(Math.sin(i + 1)))).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource({"12, 2 × 12 real", "11, 2 × 10 real"})
  void aLabelIsCutFromALongLine(int numbers, String shape) throws IOException {
    assertThat(read("", 2, i -> "frame:" + "0.5,".repeat(numbers - 1) + "0.5")).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource({"1.6, 1, 1 × 208 real", "1.4, 1, refused", "3, 1e10, refused", "3, 1e-13, refused"})
  void aFileWithNoHeaderIsKnownByItsFallingVoltages(double fall, double size, String shape)
      throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 208)
        .forEach(i -> frame.putFloat((float) (size * 0.8 * (i % 13 == 0 ? fall : 1))));
    assertThat(read("a.get", frame.array())).isEqualTo(shape);
  }
}
