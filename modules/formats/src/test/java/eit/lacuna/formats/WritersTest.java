package eit.lacuna.formats;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.testmeshes.TestMeshes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class WritersTest {
  @TempDir Path folder;

  @Test
  void usersTextStaysText() {
    var table = new Table("name", "value");
    table.add("=1+1", -1234.56789);
    table.add("a|b, \"c\" <i>*x*</i>\n[l](u) 5% \\input{x}", Double.NaN);
    assertThat(table.toCsv())
        .isEqualTo(
            "name,value\n'=1+1,-1234.568\n\"a|b, \"\"c\"\" <i>*x*</i>\n[l](u) 5% \\input{x}\",\n");
    assertThat(table.toMarkdown().lines())
        .hasSize(4)
        .last()
        .isEqualTo("| a\\|b, \"c\" &lt;i&gt;\\*x\\*&lt;/i&gt; \\[l\\](u) 5% \\\\input{x} |  |");
    assertThat(Markup.latex("5% \\input{x}")).isEqualTo("5\\% \\textbackslash{}input\\{x\\}");
  }

  @Test
  void aVtuFileHoldsTheImageAndASeriesKeepsOddNames() throws Exception {
    Mesh mesh = TestMeshes.box(3, 4, new Random(1));
    new VtuWriter(mesh)
        .write(
            folder.resolve("a.vtu"),
            PixelImage.of(mesh, mesh.cellsWhere(cell -> cell > 0), cell -> cell / 2.0));
    VtuWriter.writeSeries(folder.resolve("a.pvd"), new TreeMap<>(Map.of(1, "a\"<&.vtu")));

    var bytes =
        ByteBuffer.wrap(
                Base64.getDecoder().decode(element("a.vtu", "DataArray", 4).getTextContent()))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(bytes.getInt()).isEqualTo(8 * mesh.cellCount());
    assertThat(new double[] {bytes.getDouble(), bytes.getDouble()})
        .containsExactly(Double.NaN, 0.5);
    assertThat(element("a.pvd", "DataSet", 0).getAttribute("file")).isEqualTo("a\"<&.vtu");
  }

  private Element element(String file, String tag, int index) throws Exception {
    return (Element)
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve(file).toFile())
            .getElementsByTagName(tag)
            .item(index);
  }
}
