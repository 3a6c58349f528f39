package eit.lacuna.experiments.paper;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.Memo;
import java.util.List;

/**
 * β in one of the paper's tanks. It keeps its images, since figures and claims ask for the same.
 */
public final class Indicator {
  /** In the cylinder, so many groups of tetrahedra stand in for a near-uniform mesh. */
  public static final int EQUAL_PIXELS = 4096;

  private final MonotonicityIndicator indicator;
  private final Memo<List<Object>, PixelImage> images = new Memo<>();

  private Indicator(MonotonicityIndicator indicator) {
    this.indicator = indicator;
  }

  /** On the cells that the paper images, or on so many groups of them if the count is above 0. */
  public static Indicator of(PaperExample example, Simulation tank, int equalPixels) {
    Sensitivity s = tank.sensitivity();
    return s.shared(
        Indicator.class,
        equalPixels,
        () -> {
          CellSet cells = example.imaged().cells(s.mesh());
          return new Indicator(
              equalPixels > 0
                  ? new MonotonicityIndicator(s, cells, equalPixels)
                  : new MonotonicityIndicator(s, cells));
        });
  }

  /** See {@link MonotonicityIndicator#beta}. */
  public PixelImage beta(MeasurementMatrix v, double delta) {
    return images.get(List.of(v, delta), () -> indicator.beta(v, delta));
  }

  /** β × volume, under which small cells do not light up. */
  public PixelImage timesVolume(MeasurementMatrix v, double delta) {
    PixelImage beta = beta(v, delta);
    return PixelImage.of(
        beta.mesh(), beta.pixels(), cell -> beta.at(cell) * beta.mesh().volume(cell));
  }
}
