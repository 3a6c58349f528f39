package eit.lacuna.sweeps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ScoresTest {
  private static final Mesh DISK = TestMeshes.disk(16, 96, 32);

  private static IntToDoubleFunction ellipse(double x, double a, double b, double value) {
    return cell ->
        Math.hypot((DISK.centroid(cell).x() - x) / a, DISK.centroid(cell).y() / b) < 1 ? value : 0;
  }

  private static Map<Metric, Double> merit(IntToDoubleFunction image) {
    return FiguresOfMerit.of(
        PixelImage.of(DISK, DISK.allCells(), image), ellipse(0.5, 0.1, 0.1, -0.5), false);
  }

  @Test
  void aRoundImageWithARingHasTheFiguresOfTheDefinitions() {
    IntToDoubleFunction blob = ellipse(0.4, 0.2, 0.2, -1.1);
    IntToDoubleFunction ring = ellipse(0.4, 0.4, 0.4, 0.1);
    Map<Metric, Double> merit = merit(cell -> blob.applyAsDouble(cell) + ring.applyAsDouble(cell));
    assertThat(merit.get(Metric.AMPLITUDE))
        .isCloseTo((0.04 - 0.1 * 0.12) / (0.01 * 0.5), withinPercentage(3));
    assertThat(merit.get(Metric.POSITION_ERROR)).isCloseTo(0.1, within(0.003));
    assertThat(merit.get(Metric.RESOLUTION)).isCloseTo(0.2, within(0.003));
    assertThat(merit.get(Metric.SHAPE_DEFORMATION)).isLessThan(0.01);
    assertThat(merit.get(Metric.RINGING)).isCloseTo(0.1 * 0.12 / 0.04, withinPercentage(3));
  }

  /** An ellipse shares (4/π) arctan √(b/a) of its area with the circle of that area. */
  @Test
  void anEllipseIsDeformedByItsClosedForm() {
    assertThat(merit(ellipse(0, 0.6, 0.15, -1)).get(Metric.SHAPE_DEFORMATION))
        .isCloseTo(1 - 4 / Math.PI * Math.atan(0.5), within(0.01));
    assertThat(merit(ellipse(0, 0.6, 0.15, 1)).get(Metric.RESOLUTION)).isInfinite();
  }
}
