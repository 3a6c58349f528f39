package eit.lacuna.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.testmeshes.TestMeshes;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureTest {
  @Test
  void aDiskIsDrawnRoundAndTheRightWayUp() {
    Mesh mesh = TestMeshes.disk(8, 24, 8);
    PixelImage image =
        PixelImage.of(mesh, mesh.allCells(), cell -> mesh.centroid(cell).y() > 0 ? 1 : -1);
    BufferedImage drawn =
        new Figure(
                List.of(
                    new SectionView("", Section.horizontal(mesh, 0))
                        .image(image, ColourScale.diverging(0, 1))),
                1,
                600,
                300)
            .render(1);
    Box red = extent(drawn, 0xb2182b);
    assertThat(red.extent().x() / red.extent().y()).isCloseTo(2, within(0.06));
    assertThat(red.centre().y()).isLessThan(extent(drawn, 0x2166ac).centre().y());
  }

  @Test
  void aSmallPanelIsRoundAndCrossesOutOnlyTheMissingElectrode() {
    Mesh mesh = TestMeshes.disk(8, 24, 8);
    PixelImage image = PixelImage.of(mesh, mesh.allCells(), cell -> 1);
    var view =
        new SectionView("", Section.horizontal(mesh, 0))
            .image(image, ColourScale.diverging(0, 1))
            .missing(List.of(3));
    BufferedImage drawn = new Figure(List.of(view), 1, 100, 160).render(4);
    Box disk = extent(drawn, 0xb2182b);
    assertThat(disk.extent().x() / disk.extent().y()).isCloseTo(1, within(0.03));
    Point expected = mesh.electrodeCentre(2).times(disk.extent().x() / 2);
    Box cross = extent(drawn, 0x009e73);
    assertThat(
            cross
                .centre()
                .distanceTo(disk.centre().plus(new Point(expected.x(), -expected.y(), 0))))
        .isLessThan(8);
    assertThat(cross.extent().x()).isLessThan(30);
  }

  @Test
  void aBarBelowMarksTheThresholdsAndSaturatesAtTheSecond() {
    ColourScale scale = ColourScale.thresholded(100, 0.25, 0.5);
    assertThat(scale.landmarks()).containsExactly(0.0, 25.0, 50.0, 100.0);
    BufferedImage drawn =
        new Figure(List.of(new LinePlot("", "x", "y")), 1, Figure.COLUMN, 100)
            .withBarBelow(scale, "β")
            .render(1);
    Box saturated = extent(drawn, 0x440154);
    assertThat(saturated.low().x()).isCloseTo(Figure.COLUMN / 2.0, within(2.0));
    assertThat(saturated.low().y()).isGreaterThan(100);
  }

  @Test
  void thePapersRuleHidesBelowAQuarterAndIsConstantAboveAHalf() {
    ColourScale scale = ColourScale.thresholded(8, 0.25, 0.5);
    assertThat(scale.colour(1.99)).isEmpty();
    assertThat(scale.colour(4)).isEqualTo(scale.colour(8)).isNotEqualTo(scale.colour(3.9));
  }

  @Test
  void aSliceOfACubeHasItsArea() {
    double area = 0;
    for (Section.Tile tile : Section.horizontal(TestMeshes.box(3, 4, new Random(1)), 0.123).tiles) {
      List<Point> polygon = tile.polygon();
      area +=
          Math.abs(
                  IntStream.range(0, polygon.size())
                      .mapToDouble(
                          i -> polygon.get(i).cross(polygon.get((i + 1) % polygon.size())).z())
                      .sum())
              / 2;
    }
    assertThat(area).isCloseTo(4, within(1e-12));
  }

  private static Box extent(BufferedImage image, int rgb) {
    int width = image.getWidth();
    return Box.around(
        IntStream.range(0, width * image.getHeight())
            .mapToObj(i -> new Point(i % width, Math.floorDiv(i, width), 0))
            .filter(p -> (image.getRGB((int) p.x(), (int) p.y()) & 0xffffff) == rgb));
  }

  @Test
  void aLogarithmicAxisHasLogarithmicTicks() {
    var plot =
        new LinePlot("", "x", "y")
            .add("", LinePlot.Style.POINTS, List.of(0.2, 50.0), v -> v, v -> v)
            .logarithmicY();
    BufferedImage drawn = new Figure(List.of(plot), 1, 400, 400).render(1);
    // Three decades have nine grid lines each; one more closes them, and the frame adds two.
    IntPredicate onLine = y -> IntStream.range(120, 300).allMatch(x -> drawn.getRGB(x, y) != -1);
    assertThat(IntStream.range(1, 400).filter(y -> onLine.test(y) && !onLine.test(y - 1)))
        .hasSize(3 * 9 + 1 + 2);
  }

  @Test
  void anAnimationHasItsPicturesInOrder(@TempDir Path folder) throws IOException {
    List<Integer> colours =
        IntStream.range(0, 20).mapToObj(i -> i % 3 == 0 ? 0xffffff : 0xb2182b).toList();
    try (var out = Files.newOutputStream(folder.resolve("all.gif"));
        var animation = new Animation(out)) {
      for (int colour : colours) {
        var picture = new BufferedImage(9, 7, BufferedImage.TYPE_INT_RGB);
        picture.setRGB(4, 5, colour);
        animation.add(picture);
      }
    }
    assertThat(Files.readString(folder.resolve("all.gif"), StandardCharsets.ISO_8859_1))
        .containsOnlyOnce("NETSCAPE2.0");
    try (var in = ImageIO.createImageInputStream(folder.resolve("all.gif").toFile())) {
      var reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      assertThat(reader.getNumImages(true)).isEqualTo(colours.size());
      for (int i = 0; i < colours.size(); i++) {
        assertThat(reader.read(i).getRGB(4, 5) & 0xffffff).isEqualTo(colours.get(i));
      }
    }
  }
}
