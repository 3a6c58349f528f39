package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextReaderTest {
  private static final int M = 8;

  @TempDir Path folder;

  private static double value(int j, int k) {
    return (j * M + k - 20) / 8.0 + 0.0625;
  }

  private static String table(
      IntFunction<String> prefix, String separator, DoubleFunction<String> cell) {
    return IntStream.range(0, M)
        .mapToObj(
            j ->
                prefix.apply(j)
                    + IntStream.range(0, M)
                        .mapToObj(k -> cell.apply(value(j, k)))
                        .collect(Collectors.joining(separator))
                    + "\n")
        .collect(Collectors.joining());
  }

  static Stream<String> variants() {
    String clean = table(j -> "", ",", Double::toString);
    return Stream.of(
        clean,
        clean.strip(),
        clean.replace("\n", "\r\n"),
        clean.replace("\n", "\r"),
        clean.replace("\n", "\n\n"),
        clean.replace("\n", ",\n"),
        clean.replace(",", "\t"),
        clean.replace(",", "  "),
        clean.replace(",", ", "),
        clean.replace("-", "−"),
        clean.replace(',', ';').replace('.', ','),
        clean.replace(',', ' ').replace('.', ','),
        clean.replace("\n", ",a remark\n"),
        "a,b,c,d,e,f,g,h\n-,-,-,-,-,-,-,-\n" + clean,
        "sep=;\n" + clean.replace(',', ';'),
        "# a comment\nTank 3, run of 2024-05-01\n\na,b,c,d,e,f,g,h\n"
            + clean
            + ",,,,,,,\nEnd of export\n",
        "Title,,,,,,,\n,,,,,,,\n" + clean,
        ",0,1,2,3,4,5,6,7\n" + table(j -> j + ",", ",", Double::toString),
        table(j -> (j + 1) + "\t", "\t", Double::toString),
        "pair,d1,d2,d3,d4,d5,d6,d7,d8\n" + table(j -> "pair " + j + ",", ",", Double::toString),
        "frame,time (s),a,b,c,d,e,f,g,h\n"
            + table(j -> j + "," + j * 0.04 + ",", ",", Double::toString),
        table(j -> "", ",", x -> "\"" + Double.toString(x).replace('.', ',') + "\""),
        table(j -> "  ", " ", x -> String.format(Locale.ROOT, "%13.6E", x).replace('E', 'D')));
  }

  private NumericArray read(String text) throws IOException {
    return new DataSource(Files.writeString(folder.resolve("data.csv"), text), "")
        .read(Optional.empty(), note -> {});
  }

  private static double[] values(NumericArray array) {
    return IntStream.range(0, array.size()).mapToDouble(array::real).toArray();
  }

  private static void assertClean(NumericArray array) {
    assertThat(array.shape()).containsExactly(M, M);
    assertThat(values(array))
        .containsExactly(IntStream.range(0, M * M).mapToDouble(i -> value(i / M, i % M)).toArray());
  }

  @ParameterizedTest
  @MethodSource("variants")
  void everyVariantGivesTheCleanFilesValues(String text) throws IOException {
    assertClean(read(text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void everyEncodingDoesToo(String encoding, boolean marked) throws IOException {
    String text =
        (marked ? "\ufeff" : "") + "Spannung in µV\n" + table(j -> "", ",", Double::toString);
    assertClean(
        new DataSource(
                Files.write(folder.resolve("data.csv"), text.getBytes(Charset.forName(encoding))),
                "")
            .read(Optional.empty(), note -> {}));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 6})
  void theEmptyRowsAndColumnsOfADeadElectrodeStay(int first) throws IOException {
    DoublePredicate dead =
        x ->
            Stream.of((int) (8 * x + 19.5) / M, (int) (8 * x + 19.5) % M)
                .anyMatch(i -> i == first || i == first + 1);
    NumericArray array = read(table(j -> "", ",", x -> dead.test(x) ? "" : Double.toString(x)));
    assertThat(array.shape()).containsExactly(M, M);
    assertThat(array.real(first * M + 5)).isNaN();
    assertThat(array.real(2 * M + 5)).isEqualTo(value(2, 5));
  }

  @ParameterizedTest
  @CsvSource({
    "1.5-2e-3j, 1.5, -0.002",
    "(1e+2+3j), 100, 3",
    "-2i, 0, -2",
    "1 - 2i, 1, -2",
    "(1.0+-2.0j), 1, -2",
    "1.5-100, 1.5e-100, 0",
    "'1,234.5', 1234.5, 0"
  })
  void readsNumbersAsProgramsPrintThem(String cell, double real, double imaginary) {
    assertThat(DecimalMark.POINT.parse(cell)).contains(new Complex(real, imaginary));
  }

  @Test
  void oneColumnWithDecimalCommasIsNotTwo() throws IOException {
    assertThat(values(read("1,5\n-0,25\n3\n"))).containsExactly(1.5, -0.25, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.5,2,3~4,x5,6~7,8,9.5  | line 2, column 2
          1.5,2x,3~4,5,6~7,8,9.5  | line 1, column 2
          #DIV/0!,2,3~4,5,6~7,8,9 | line 1, column 1
          1.5,2,3~4,5,6x~7,8,9.5  | line 2, column 3
          1.5,2,3~4,5,6~7,8        | line 3
          1.5,2~oops,no~3.5,4     | line 2
          0.5~1.5x~2.5~3.5        | line 2
          a,frame~1.5,1~2.5,2     | Move it to the front
          12,5~13,7~11,2           | ‹decimal
          1,234;5,678~2,345;17    | ‹decimal
          just words~and more     | no rows of numbers
          """)
  void namesThePlaceOfAFaultAndNeverGuesses(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("data.csv", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "about 0.11551;0.25|true",
        "0.25;0.11551 V|true",
        "1.5 kHz;2.5 kHz|false",
        "empty;rod|false"
      })
  void aHeaderThatMayBeASpoiltRowIsWarnedOf(String first, boolean warned) throws IOException {
    List<String> notes = new ArrayList<>();
    Path file =
        Files.writeString(folder.resolve("data.csv"), first + "\n" + "0.5;0.75\n".repeat(9));
    assertThat(new DataSource(file, "").read(Optional.empty(), notes::add).shape())
        .containsExactly(9, 2);
    assertThat(notes.stream().anyMatch(note -> note.matches("warning: .*line 1 .*0.11551.*")))
        .isEqualTo(warned);
  }
}
