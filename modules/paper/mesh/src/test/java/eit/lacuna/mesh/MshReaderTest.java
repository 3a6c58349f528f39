package eit.lacuna.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MshReaderTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Mesh read(String text) throws IOException {
    return MshReader.read(Files.writeString(folder.resolve("tank.msh"), text), notes::add);
  }

  @Test
  void dropsUnusedNodesAndRepeatedCellsAndTakesEitherOrientation() throws IOException {
    Mesh mesh = read(Square.MSH);
    assertThat(mesh.nodeCount()).isEqualTo(5);
    assertThat(mesh.cellCount()).isEqualTo(4);
    assertThat(Square.area(mesh)).isEqualTo(1);
    assertThat(mesh.electrodeCentre(2)).isEqualTo(new Point(1, 1, 0));
    assertThat(mesh.regions().get("body").size()).isEqualTo(4);
    assertThat(mesh.regions().get("left side").stream()).containsExactly(3);
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Electrode ", "elec_0", "ELECTRODE", "E", "Elektrode #"})
  void knowsTheUsualNames(String prefix) throws IOException {
    assertThat(read(Square.MSH.replace("electrode-", prefix)).electrodeCentre(1))
        .isEqualTo(new Point(1, 0, 0));
  }

  @Test
  void saysWhenElectrodesCountFromZero() throws IOException {
    assertThat(read(Square.MSH.replace("electrode-4", "electrode-0")).electrodeCentre(0))
        .isEqualTo(new Point(0, 1, 0));
    assertThat(notes).singleElement().asString().contains("numbered from 0");
  }

  @Test
  void readsLinesThatEndInACarriageReturnAlone() throws IOException {
    assertThat(read(Square.MSH.replace('\n', '\r')).regions())
        .containsOnlyKeys("body", "left side");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsWhatWindowsSaves(String encoding) throws IOException {
    byte[] bytes =
        ("\ufeff" + Square.MSH.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));
    assertThat(MshReader.read(Files.write(folder.resolve("tank.msh"), bytes), notes::add).regions())
        .containsOnlyKeys("body", "left side");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-format msh41",
        "-format msh41 -bin -save_parametric",
        "-format msh22 -bin",
        "-format msh22 -order 2",
        "-format msh41 -bin -order 3"
      })
  void readsGmshsDialectsAndOrdersAsTheSameMesh(String options) throws Exception {
    int nodes = MshReader.read(Square.export(folder, "-format msh22"), notes::add).nodeCount();
    Mesh mesh = MshReader.read(Square.export(folder, options), notes::add);
    assertThat(mesh.nodeCount()).isEqualTo(nodes);
    assertThat(Square.area(mesh)).isCloseTo(1, within(1e-12));
    assertThat(notes.toString().contains("only their corners"))
        .isEqualTo(options.contains("order"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          electrode-        | pad-              | no electrodes
          electrode-3       | electrode-5       | gap
          electrode-3       | Electrode 2       | same electrode
          3 15 2 3 3 30     | 3 15 2 3 3 20     | touch
          3 15 2 3 3 30     | 3 15 2 3 3 99     | not attached
          3 15 2 3 3 30     | 3 15 2 9 3 30     | no elements
          5 0.5 0.5 0       | 5 0.5 0 0         | degenerate
          5 0.5 0.5 0       | 5 0.5 0.5 0.5     | no tetrahedra
          5 0.5 0.5 0       | 5 0.5 NaN 0       | not finite
          5 0.5 0.5 0       | 5 0,5 0.5 0       | line 20
          99 7 7 0          | 20 7 7 0          | defined twice
          5 2 2 1 1 10 20 5 | 5 3 2 1 1 1 2 3 4 | quadrangles are unsupported
          5 2 2 1 1 10 20 5 | 5 2 2 1 1 10 21 5 | not defined
          2.2 0 8           | 4 0 8             | version 4 is unsupported
          $Nodes~6          | $Nodes~2000000000 | limit
          $Nodes~6          | $Nodes~9000000    | truncated
          $EndElements      | ~                 | truncated
          $MeshFormat~      | solid             | not an MSH file
          """)
  void namesTheFileAndTheCause(String from, String to, String cause) {
    assertThatThrownBy(
            () -> read(Square.MSH.replace(from.replace('~', '\n'), to.replace('~', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("tank.msh", cause);
  }

  @Test
  void refusesAMeshInTwoPieces() {
    String island =
        Square.MSH
            .replace("$Nodes\n6\n", "$Nodes\n8\n97 8 7 0\n98 7 8 0\n")
            .replace("9 2 2 2 1 40 10 5", "9 2 2 2 1 97 98 99");
    assertThatThrownBy(() -> read(island)).hasMessageContaining("disconnected, in 2 pieces");
  }
}
