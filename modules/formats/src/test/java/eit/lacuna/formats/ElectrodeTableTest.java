package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.mesh.Point;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of A, B, M and N on 12 electrodes, in which each resistance spells its own electrodes. */
class ElectrodeTableTest {
  private static final int M = 12;
  private static final String PLACES =
      IntStream.range(0, M)
          .mapToObj(e -> Math.cos(e * Math.PI / 6) + " " + Math.sin(e * Math.PI / 6) + "\n")
          .collect(Collectors.joining("", M + " # electrodes\n#x y\n", ""));

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private static double resistance(int a, int m) {
    return Math.pow(-0.6, (m - a + M) % M) * (1 + a / 100.0);
  }

  /** The words of a row stand for its electrodes from 1, those from 0, and its values. */
  private static String rows(String pattern) {
    var text = new StringBuilder();
    for (int a = 0; a < M; a++) {
      for (int step = 2; step < M - 1; step++) {
        int m = (a + step) % M;
        double r = resistance(a, m);
        double i = 0.001 * (1 + a % 3 / 10.0);
        Map<String, Object> words =
            new HashMap<>(
                Map.of(
                    "R",
                    r,
                    "I",
                    i,
                    "U",
                    r * i,
                    "J",
                    1e3 * i,
                    "W",
                    1e3 * r * i,
                    "K",
                    Math.copySign(2 + step, r),
                    "P",
                    Math.abs(r) * (2 + step)));
        words.putAll(Map.of("A", a + 1, "B", (a + 1) % M + 1, "M", m + 1, "N", (m + 1) % M + 1));
        words.putAll(Map.of("a", a, "b", (a + 1) % M, "m", m, "n", (m + 1) % M));
        pattern
            .chars()
            .mapToObj(Character::toString)
            .forEach(c -> text.append(words.getOrDefault(c, c)));
        text.append('\n');
      }
    }
    return text.toString();
  }

  private NumericArray read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("table.dat"), text);
    return DataFile.open(file, Optional.empty(), notes::add)
        .array("")
        .asFrames(OptionalInt.empty(), false, Notices.of(notes::add));
  }

  private static void assertResistances(NumericArray frames) {
    List<Channel> channels = frames.instrument().orElseThrow().protocol().channels();
    assertThat(frames.shape()).containsExactly(1, M * (M - 3));
    Function<ElectrodePattern, Integer> source =
        pair -> pair.electrodes().filter(e -> pair.at(e) > 0).findFirst().orElseThrow();
    for (int i = 0; i < channels.size(); i++) {
      assertThat(frames.real(i))
          .isCloseTo(
              resistance(
                  source.apply(channels.get(i).currents()),
                  source.apply(channels.get(i).weights())),
              withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A B M N R                  | A B M N R
      a,b,m,n,u,i                | A,B,M,N,U,I
      I (mA);U (mV);M;N;A;B      | J;W;M;N;A;B
      C1 C2 P1 P2 I[mA] V[V] err | A B M N J U 0.03
      '# a b m n rhoa k'         | A B M N P K
      '# Oak 7: a b m n u i, after the rain' | A B M N U I
      A B M N R                  | a b m n R
      ''                         | A B M N R
      ''                         | A B M N I U
      ''                         | a,b,m,n,U,I
      """)
  void anyOrderUnitAndHeaderGivesTheResistances(String header, String row) throws IOException {
    assertResistances(read(header + "\n" + rows(row)));
  }

  @ParameterizedTest
  @CsvSource({
    "a b m n r, A B M N R",
    "U I N M B A, U I N M B A",
    "a b m n err i/mA r u, A B M N 0.01 J 0 U",
    "a b m n rho k, A B M N R K",
    "a b m n rho/Ohm, A B M N R",
    "c1 c2 p1 p2 imp, A B M N R",
    "a b m n u/i, A B M N R",
    "a b m n v(mV) i(mA), A B M N W J",
    "a b m n r, A B M N R 0.03 ok"
  })
  void soDoesTheUnifiedFormat(String header, String row) throws IOException {
    assertResistances(
        read(PLACES + "108 # data\n#" + header + "\n" + rows(row) + "0 # topography\n"));
    assertThat(notes).isEmpty();
  }

  @Test
  void anElectrodeFarAwayIsLeftOutWithAWarning() throws IOException {
    assertResistances(read(PLACES + "109\n#a b m n r\n1 0 3 4 0.5\n" + rows("A B M N R")));
    assertThat(notes).singleElement().asString().contains("1 measurement(s)");
  }

  @ParameterizedTest
  @CsvSource({
    "200, a b m n r, '', ends after 108",
    "109, a b m n r, 1 2 3 13 0.5, more than the 12 electrodes",
    "109, a b m n r, 1 2.5 3 4 0.5, row 1",
    "109, a b m n r, 1 2 3 4, line 17",
    "108, a b m n ip, '', which of its other columns"
  })
  void aDamagedFileIsRefused(int count, String header, String line, String cause) {
    assertThatThrownBy(
            () -> read(PLACES + count + "\n#" + header + "\n" + line + "\n" + rows("A B M N R")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void framesOfWholeNumbersAreNoSuchTable() throws IOException {
    var random = new Random(1);
    String counts =
        Stream.generate(
                () ->
                    random
                        .ints(208, 0, 4096)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(",")))
            .limit(30)
            .collect(Collectors.joining("\n"));
    assertThat(read(counts).instrument()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"rhoa", "rhoa/Ohmm", "rhoa(Ohmm)", "Rho_a", "ra", "rs", "rhos", "rho/Ohmm"})
  void anApparentResistivityIsDividedByItsFactor(String name) throws IOException {
    assertResistances(read(PLACES + "108\n#a b m n " + name + " k\n" + rows("A B M N P K")));
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "a b m n r, A B M N R, 0",
    "a b m n r, A B M N R, 1e-13",
    "a b m n rhoa k, A B M N P K, -3 2",
    "a b m n rhoa k, A B M N P K, 3 0",
    "a b m n u i, A B M N U I, 0.2 0",
    "a b m n u i, A B M N U I, 0 0.1"
  })
  void aValueThatCannotHaveBeenMeasuredIsMissing(String header, String row, String values)
      throws IOException {
    String table = "#" + header + "\n" + rows(row).replaceFirst("1 2 3 4 .*", "1 2 3 4 " + values);
    for (String text : List.of(PLACES + "108\n" + table, table)) {
      NumericArray frames = read(text);
      assertThat(IntStream.range(0, 108).filter(i -> Double.isNaN(frames.real(i))))
          .containsExactly(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5 -3 0.01", "0.5 3 nan"})
  void pyGimliDropsARowForItsOtherColumnsToo(String values) throws IOException {
    NumericArray frames =
        read(
            PLACES
                + "108\n#a b m n r rhoa err\n"
                + rows("A B M N R P 0.01").replaceFirst("1 2 3 4 .*", "1 2 3 4 " + values));
    assertThat(IntStream.range(0, 108).filter(i -> Double.isNaN(frames.real(i))))
        .containsExactly(0);
  }

  @Test
  void aDifferenceMayBeZeroOrNegative() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("change.csv"),
            "a b m n rhoa k\n" + rows("A B M N -1 K").replaceFirst("-1 ", "0 "));
    NumericArray frames =
        DataFile.open(file, Optional.empty(), notes::add)
            .array("")
            .asFrames(OptionalInt.empty(), true, Notices.NONE);
    assertThat(frames.real(0)).isZero();
    assertThat(Math.abs(frames.real(1))).isEqualTo(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 1 3 4", "1 2 5 5", "1 2 2 3"})
  void aRowThatNamesAnElectrodeTwiceIsLeftOut(String electrodes) throws IOException {
    assertResistances(
        read(PLACES + "109\n#a b m n r\n" + electrodes + " 0.5\n" + rows("A B M N R")));
    assertThat(notes).singleElement().asString().contains("1 row(s) name one electrode twice");
  }

  @ParameterizedTest
  @CsvSource({"'', 1", "# x/mm y/mm, 0.001", "#X/cm Y/cm, 0.01", "# positions of the pins, 1"})
  void coordinatesAreInMetres(String axes, double metres) throws IOException {
    assertResistances(read(PLACES.replace("#x y", axes) + "108\n#a b m n r\n" + rows("A B M N R")));
    Point fourth = UnifiedFile.read(folder.resolve("table.dat")).orElseThrow().electrodes().get(3);
    assertThat(fourth.distanceTo(new Point(0, metres, 0))).isLessThan(1e-15);
  }

  /** The mark # stands for an index, which has gaps where rows were filtered out. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "# A B M N R",
        "# A B M N R 0.02",
        "#,A,B,M,N,R,P",
        "# 1 A 1 B 1 M 1 N R 0.02",
        "A B M N R",
        "A B M N I U"
      })
  void aCountMayStandAboveTheTable(String row) throws IOException {
    var index = new AtomicInteger();
    String table =
        Pattern.compile("#").matcher(rows(row)).replaceAll(mark -> "" + index.addAndGet(2));
    assertResistances(read("108\n" + table));
    assertThatThrownBy(() -> read("120\n" + table))
        .hasMessageContaining("108 rows, and the line above them counts 120");
    assertThatThrownBy(() -> read("108\n" + table + "108\n" + table))
        .hasMessageContaining("second count");
  }

  @Test
  void stringsOfElectrodesFollowEachOther() throws IOException {
    var index = new AtomicInteger();
    String table =
        Pattern.compile("<(\\d+)>")
            .matcher(rows("# <a> <b> <m> <n> R"))
            .replaceAll(
                e ->
                    (Integer.parseInt(e.group(1)) / 6 + 1)
                        + " "
                        + (Integer.parseInt(e.group(1)) % 6 + 1));
    assertResistances(
        read(
            "108\n"
                + Pattern.compile("#")
                    .matcher(table)
                    .replaceAll(mark -> "" + index.incrementAndGet())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,B,M,N,R | A,B,M,N,",
        "A,B,M,N,R | A,B,M,N,0",
        "'' | A,B,M,N,",
        "'' | A B M N ?",
        "A B M N | A B M N"
      })
  void anEmptyColumnOfValuesIsNamedAsTheCause(String header, String row) {
    assertThatThrownBy(() -> read(header + "\n" + rows(row)))
        .hasMessageContaining("its column of values is empty");
  }

  @Test
  void theLimitOnElectrodesIsNamedAsTheCause() {
    assertThatThrownBy(() -> read("A B M N R\n1 2 512 513 0.5\n" + rows("A B M N R")))
        .hasMessageContaining("513 electrodes, and the limit is 512");
    assertThatThrownBy(
            () ->
                read("516\n#x y\n" + "0 0\n".repeat(516) + "108\n#a b m n r\n" + rows("A B M N R")))
        .hasMessageContaining("516 electrodes, and the limit is 512");
  }

  private NumericArray joined(String... tables) throws IOException {
    List<DataSource> files = new ArrayList<>();
    for (String table : tables) {
      files.add(
          new DataSource(Files.writeString(folder.resolve(files.size() + ".txt"), table), ""));
    }
    return Series.join(
        files,
        file ->
            file.read(Optional.empty(), Notices.NONE)
                .asFrames(OptionalInt.empty(), false, Notices.NONE),
        length -> true,
        Notices.of(notes::add));
  }

  @Test
  void theFilesOfASeriesMayLackRows() throws IOException {
    String whole = rows("A B M N R");
    NumericArray alone = joined(whole);
    assertThat(notes).isEmpty();

    NumericArray series =
        joined(
            whole.replaceFirst("1 2 4 5 .*\n", ""), whole, whole.replaceFirst("1 2 3 4 .*\n", ""));

    assertThat(series.instrument()).isEqualTo(alone.instrument());
    for (int i = 0; i < 3 * 108; i++) {
      assertThat(Double.valueOf(series.real(i)))
          .isEqualTo(Double.valueOf(i == 1 || i == 216 ? Double.NaN : alone.real(i % 108)));
    }
    assertThat(notes).hasSize(2).allMatch(note -> note.contains("lacks 1 row(s)"));
    assertThatThrownBy(() -> joined(whole, rows("A M B N R")))
        .hasMessageContainingAll("1.txt", "another protocol");
  }
}
