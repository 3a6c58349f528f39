package eit.lacuna.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import eit.lacuna.support.Progress;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiguresTest {
  @TempDir Path folder;

  /** The outer blue bound, of radius 0.9, gives the scale of panel (a). */
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void theRedAreaIsThatOfThePhantom(int number) throws IOException {
    new Workbench(new Laboratory(Mesher.fromEnvironment()), Progress.NONE, Optional.empty())
        .publish(
            List.of(number == 1 ? new FigureOne() : new FigureFour()), folder, false, path -> {});
    BufferedImage picture =
        ImageIO.read(folder.resolve("paper-figures/figure-" + number + ".png").toFile());
    var blue = new IntSummaryStatistics();
    int red = 0;
    for (int x = 0; x < picture.getWidth() / 3; x++) {
      for (int y = 0; y < 0.78 * picture.getHeight(); y++) {
        var colour = new Color(picture.getRGB(x, y));
        red += colour.getRed() > 2 * colour.getGreen() + 20 ? 1 : 0;
        if (colour.getBlue() > colour.getRed() + 120) {
          blue.accept(x);
        }
      }
    }
    Phantom phantom = (number == 1 ? PaperExample.planar() : PaperExample.solid()).phantom();
    assertThat(red / Math.pow((blue.getMax() - blue.getMin()) / 1.8, 2))
        .isCloseTo(
            phantom.inclusions().stream().mapToDouble(each -> seen(each.shape())).sum(),
            withinPercentage(8));
  }

  /** The cylinder is seen from 22 degrees above. */
  private static double seen(Shape shape) {
    if (shape instanceof Shape.Ellipse flat) {
      return Math.PI * flat.a() * flat.b() / (flat.half() ? 2 : 1);
    } else if (shape instanceof Shape.Rod rod) {
      double angle = Math.toRadians(22);
      return rod.radius()
          * (2 * rod.length() * Math.cos(angle) + Math.PI * rod.radius() * Math.sin(angle));
    }
    return Math.PI * Math.pow(((Shape.Ball) shape).radius(), 2);
  }
}
