package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.support.BadInputException;
import eit.lacuna.testkit.Reference;
import io.jhdf.HdfFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;

class ContainersTest {

  @TempDir Path folder;

  private static NumericArray read(Path folder, String source) {
    return DataSource.parse(folder.resolve(source).toString()).read(Optional.empty(), note -> {});
  }

  private static double[] values(NumericArray array) {
    return IntStream.range(0, array.size()).mapToDouble(array::real).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nested.npz:a",
        "nested.mat:c{2}",
        "nested.mat:s(2).v",
        "nested.mat:t.v",
        "nested73.mat:c{2}",
        "nested73.mat:s(2).v",
        "nested73.mat:sparse",
        "plain.h5:/group/a b",
        "octave.txt:c{2}",
        "octave.txt:s(2).v",
        "octave.txt:t.v",
        "octave.txt:sparse"
      })
  void anElementCanBeNamedWhateverLiesBesideIt(String source) {
    NumericArray array = read(BinaryFormatsTest.ARRAYS, source);
    assertThat(array.shape()).containsExactly(3, 4);
    assertThat(values(array)).containsExactly(0, 1, 2, 3, 10, 11, 12, 13, 20, 21, 22, 23);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shuffle_sum",
        "sum_shuffle",
        "shuffle_gzip_sum",
        "shuffle_sum_gzip",
        "gzip_shuffle_sum",
        "gzip_sum_shuffle",
        "sum_shuffle_gzip",
        "sum_gzip_shuffle"
      })
  void aChecksumAnywhereAmongTheFiltersMovesNoValue(String order) {
    for (String kind : List.of("i2", "f4", "f8")) {
      assertThat(values(read(BinaryFormatsTest.ARRAYS, "filters.h5:" + kind + "_" + order)))
          .containsExactly(0, 1, 2, 3, 10, 11, 12, 13, 20, 21, 22, 23);
    }
  }

  @Test
  void valuesThatNetCdfPackedAreUnpackedAndItsFillValueIsMissing() {
    assertThat(values(read(BinaryFormatsTest.ARRAYS, "filters.h5:packed")))
        .isEqualTo(new double[] {0, Double.NaN, 2, 3, 10, 11, 12, 13, 20, 21, 22, 23});
  }

  @ParameterizedTest
  @CsvSource({"filters.h5:bfloat16, not IEEE", "virtual.h5:v, virtual"})
  void whatTheLibraryCannotReadIsRefusedWithItsCause(String source, String cause) {
    assertThatThrownBy(() -> read(BinaryFormatsTest.ARRAYS, source))
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch("h5: .*" + cause)
        .hasMessageNotContaining("damaged");
  }

  @Test
  void theLargestWholeNumbersOfAMatFileKeepTheirSign() throws IOException {
    var counts = Mat5.newMatrix(1, 2, MatlabType.UInt64);
    counts.setLong(0, 7);
    counts.setLong(1, Long.parseUnsignedLong("13835058055282163712"));
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("v", counts), folder.resolve("counts.mat").toFile());
    assertThat(values(read(folder, "counts.mat"))).containsExactly(7, 0x3p62);
  }

  @Test
  void aChunkIsRefusedOnlyIfItFailsItsChecksum() {
    assertThat(values(read(BinaryFormatsTest.ARRAYS, "filters.h5:long")))
        .containsExactly(IntStream.range(0, 1500).mapToDouble(i -> i % 256).toArray());
    assertThat(values(read(BinaryFormatsTest.ARRAYS, "filters.h5:lzf_sum"))).endsWith(22, 23);
    assertThatThrownBy(() -> read(BinaryFormatsTest.ARRAYS, "filters.h5:damaged"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("filters.h5", "damaged", "checksum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested.mat", "nested73.mat", "octave.txt"})
  void allElementsLieAlongANewLastAxis(String file) {
    NumericArray array = read(BinaryFormatsTest.ARRAYS, file + ":s.v");
    assertThat(array.shape()).containsExactly(3, 4, 2);
    assertThat(values(array)).endsWith(-22, 22, -23, 23);
    assertThatThrownBy(() -> read(BinaryFormatsTest.ARRAYS, file + ":c"))
        .hasMessageContainingAll("'c'", "differ in size", "c{1}");
  }

  @Test
  void theOnlySheetWithNumbersNeedsNoName() {
    for (String source : List.of("sheets.xlsx", "sheets.xlsx:my sheet")) {
      NumericArray array = read(BinaryFormatsTest.ARRAYS, source);
      assertThat(array.columnNames()).containsExactly("a", "b", "c", "d");
      assertThat(values(array)).hasSize(12).startsWith(0.5, 1.5).endsWith(23.5);
    }
  }

  @Test
  void packedInputOverTheLimitIsRefused() throws IOException {
    try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("large.xlsx")))) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      zip.setLevel(Deflater.BEST_SPEED);
      for (int megabyte = 0; megabyte <= 256; megabyte++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertThatThrownBy(() -> read(folder, "large.xlsx"))
        .hasMessageContainingAll("large.xlsx", "limit of 256 MB");
    Path copy = folder.resolve("copy");
    long copied = Unpacking.copy(new ByteArrayInputStream(new byte[99]), copy, 10);
    assertThat(copy).hasSize(11);
    assertThatThrownBy(() -> Unpacking.requireWithin(copied, 10))
        .hasMessageContaining("over the limit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v4.mat:a", "v7.mat:a", "v73.mat:a", "c.npy", "nested.npz:a"})
  void anyFormatMayBePacked(String source) throws IOException {
    String name = source.replaceAll(":.*", "");
    try (var out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name + ".gz")))) {
      Files.copy(BinaryFormatsTest.ARRAYS.resolve(name), out);
    }
    assertThat(values(read(folder, source.replace(name, name + ".gz"))))
        .containsExactly(values(read(BinaryFormatsTest.ARRAYS, source)));
  }

  @Test
  void instrumentsAreToldApartByContentAndAgree() throws IOException {
    Files.copy(Reference.sample("goe_obj.get"), folder.resolve("one.eit"));
    Files.copy(Reference.sample("draeger_obj.eit"), folder.resolve("two.get"));
    NumericArray goe = read(folder, "one.eit");
    NumericArray draeger = read(folder, "two.get");
    assertThat(
            List.of(
                goe.instrument().orElseThrow().name(), draeger.instrument().orElseThrow().name()))
        .containsExactly("Goe-MF II", "Dräger");
    assertThat(goe.real(100) / goe.real(7))
        .isCloseTo(draeger.real(100) / draeger.real(7), withinPercentage(0.1));
  }

  @Test
  void aLabelIsNoTimeOfDayAndTwoPartsNeedAHeader() throws IOException {
    String numbers =
        IntStream.range(0, 20).mapToObj(i -> i * i + ".5").collect(Collectors.joining(","));
    for (String label : List.of("2026-01-01T12:30:00,", "frame 1: ", "12:30:00 : ", "v=")) {
      Files.writeString(folder.resolve("a.txt"), label + numbers + "\n");
      assertThat(values(read(folder, "a.txt"))).as(label).hasSize(20).startsWith(0.5, 1.5);
    }
    String rows =
        IntStream.range(0, 40)
            .mapToObj(i -> Math.sin(i) + "," + Math.cos(i) + "\n")
            .collect(Collectors.joining());
    for (String header : List.of("", "before,after\n", "Re,Im\n", "# real (V), imag (V)\n")) {
      Files.writeString(folder.resolve("a.txt"), header + rows);
      assertThat(read(folder, "a.txt"))
          .hasToString(header.matches("(?is).*im.*") ? "40 × 1 complex" : "40 × 2 real");
    }
  }

  @Test
  void aLargeDatasetIsWholeAcrossItsSlices() {
    int[][] rows = new int[3][];
    Arrays.setAll(rows, row -> IntStream.range(400_000 * row, 400_000 * (row + 1)).toArray());
    try (var file = HdfFile.write(folder.resolve("large.h5"))) {
      file.putDataset("v", rows);
    }
    NumericArray array = read(folder, "large.h5");
    assertThat(array.shape()).containsExactly(3, 400_000);
    assertThat(IntStream.range(0, 1_200_000).filter(i -> array.real(i) != i)).isEmpty();
  }
}
