package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatsTest {
  static final Path ARRAYS = Path.of("src/test/resources/arrays");

  @TempDir Path folder;

  private static NumericArray read(Path folder, String source) {
    return DataSource.parse(folder.resolve(source).toString()).read(Optional.empty(), note -> {});
  }

  static Stream<String> sources() {
    Stream<String> plain =
        Stream.of("v4", "v5", "v7", "v73")
            .flatMap(v -> Stream.of("a", "single", "short", "z").map(name -> v + ".mat:" + name));
    Stream<String> rich =
        Stream.of("v5", "v7", "v73")
            .flatMap(v -> Stream.of("cube", "zs", "s.meas").map(name -> v + ".mat:" + name));
    return Stream.of(
            plain,
            rich,
            Stream.of(
                "v5.mat:sparse",
                "c.npy",
                "fortran.npy",
                "big-endian.npy",
                "unsigned.npy",
                "half.npy",
                "complex.npy"),
            Stream.of("a", "cube", "z", "short", "s.meas", "c{2}").map(name -> "octave.h5:" + name))
        .flatMap(s -> s);
  }

  @ParameterizedTest
  @MethodSource("sources")
  void readsWhatOtherProgramsWrote(String source) {
    NumericArray array = read(ARRAYS, source);
    boolean complex = source.matches(".*(:z|complex).*");
    assertThat(array.shape())
        .isEqualTo(source.matches(".*(cube|npy)") ? List.of(2, 3, 4) : List.of(3, 4));
    assertThat(array.isComplex()).isEqualTo(complex);
    for (int i = 0; i < array.size(); i++) {
      int expected = 100 * (i / 12) + 10 * (i / 4 % 3) + i % 4;
      assertThat(array.real(i)).isEqualTo(expected);
      assertThat(array.imaginary(i)).isCloseTo(complex ? -expected : 0, within(0.0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flags.npy", "flags.mat", "flags.txt", "octave.h5:odd"})
  void trueIsOne(String source) {
    NumericArray array = read(ARRAYS, source);
    assertThat(array.shape()).containsExactly(3, 4);
    assertThat(IntStream.range(0, 12)).allMatch(i -> array.real(i) == i % 2);
  }

  @ParameterizedTest
  @CsvSource({"0xc100, -2.5", "0x0001, 5.9604644775390625e-8", "0x7bff, 65504", "0x7e00, NaN"})
  void halfPrecisionIsIeees(int bits, Double value) {
    assertThat((Double) Scalar.F2.read(ByteBuffer.allocate(2).putShort((short) bits), 0))
        .isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "v7.mat, several arrays",
    "v73.mat:cuba, Did you mean 'cube'",
    "v4.mat:text, no numeric variable",
    "objects.npy, element type",
    "none.csv, no such file"
  })
  void namesTheCause(String source, String cause) {
    assertThatThrownBy(() -> read(ARRAYS, source))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v4.mat:a", "v5.mat:a", "v7.mat:a", "v73.mat:a", "c.npy"})
  void saysThatAFileIsTruncated(String source) throws IOException {
    String name = source.replaceAll(":.*", "");
    byte[] bytes = Files.readAllBytes(ARRAYS.resolve(name));
    Files.write(
        folder.resolve(name),
        Arrays.copyOf(bytes, name.equals("v73.mat") ? 900 : bytes.length - 33));
    assertThatThrownBy(() -> read(folder, source))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, "truncated");
  }

  @Test
  void aMatFileHoldsNoDate() {
    Path file = folder.resolve("V.mat");
    new MatrixWriter(file).write(file, "V", 1, f -> List.of(Matrix.identity(4)));
    assertThat(Texts.head(file, 116)).matches("MATLAB 5.0 MAT-file, written by Lacuna[ \\x00]*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"V.csv", "V.tsv", "V.txt", "V.mat", "V.npy"})
  void writesEveryBitInTheDocumentedOrder(String name) {
    var writer = new MatrixWriter(folder.resolve(name));
    IntFunction<MeasurementMatrix> frame =
        f -> MeasurementMatrix.of(4, (j, k) -> Math.sin(100 * f + 10 * j + k + 1));
    writer.write(
        folder.resolve(name),
        "V",
        3,
        f -> List.of(frame.apply(f).values(), frame.apply(-f).values()));
    NumericArray array = read(folder, name);
    int index = name.endsWith("mat") ? (1 * 4 + 3) * 3 + 2 : (2 * 4 + 1) * 4 + 3;
    assertThat(array.real(index)).isEqualTo(frame.apply(2).get(1, 3));
    assertThat(array.imaginary(index)).isEqualTo(frame.apply(-2).get(1, 3));

    writer.write(folder.resolve(name), "V", 1, f -> List.of(frame.apply(f).values()));
    assertThat(read(folder, name)).hasToString("4 × 4 real");
  }
}
