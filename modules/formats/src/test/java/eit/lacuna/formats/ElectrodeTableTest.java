package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
                    2 + step,
                    "P",
                    r * (2 + step)));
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
        .asFrames(OptionalInt.empty(), Notices.of(notes::add));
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
    "a b m n err i/mA r u, A B M N 0.01 J 0 U"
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
    "109, a b m n r, 1 1 3 4 0.5, row 1",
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
}
