package eit.lacuna.experiments.calibration;

import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.Published;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.Progress;

/** Fits the unpublished geometry to the {@link Published} cells marked as fitted. */
public final class Calibration {
  private static final int SOLID_STARTS = 32;

  private Calibration() {}

  /** Fits both examples and returns the text of the geometry file. */
  public static String run(Laboratory laboratory, Progress progress) {
    Fit planar = new PlanarFit(laboratory, progress).toFittedColumns();
    var fit = new SolidFit(SolidFit.CALIBRATED);
    Fit solid =
        fit.onMeshes(
            fit.bestOf(1, SOLID_STARTS, progress),
            geometry -> Errors.ofTrial(laboratory.mesher(), progress, geometry)::percent);
    return "# Fitted by `make calibrate`; the paper does not publish it. See docs/checking.md.\n"
        + ("# Misfit: " + Table.number(planar.misfit(), 3) + " in 2D, ")
        + (Table.number(solid.misfit(), 3) + " in 3D.\n")
        + planar.geometry().with(solid.geometry().values()).format();
  }
}
