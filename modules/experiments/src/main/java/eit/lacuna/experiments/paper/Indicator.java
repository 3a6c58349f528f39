package eit.lacuna.experiments.paper;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.Memo;
import java.util.List;

/** Makes an image from a matrix and its noise level δ. */
public interface Indicator {
  /** In the cylinder, so many groups of tetrahedra stand in for a near-uniform mesh. */
  int EQUAL_PIXELS = 4096;

  /** See {@link MonotonicityIndicator#beta}. */
  PixelImage beta(MeasurementMatrix v, double delta);

  /**
   * β on the cells that the paper images, or on so many groups of them if the count is above 0. It
   * keeps its images, since figures and claims ask for the same.
   */
  static Indicator of(PaperExample example, Simulation tank, int count) {
    Sensitivity s = tank.sensitivity();
    return s.shared(
        Indicator.class,
        count,
        () -> {
          CellSet cells = example.imaged().cells(s.mesh());
          var indicator =
              count > 0
                  ? new MonotonicityIndicator(s, cells, count)
                  : new MonotonicityIndicator(s, cells);
          var images = new Memo<List<Object>, PixelImage>();
          return (v, delta) -> images.get(List.of(v, delta), () -> indicator.beta(v, delta));
        });
  }

  /** β × volume, under which small cells do not light up. */
  default PixelImage timesVolume(MeasurementMatrix v, double delta) {
    PixelImage beta = beta(v, delta);
    return PixelImage.of(
        beta.mesh(), beta.pixels(), cell -> beta.at(cell) * beta.mesh().volume(cell));
  }
}
