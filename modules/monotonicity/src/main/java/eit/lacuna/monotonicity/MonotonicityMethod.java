package eit.lacuna.monotonicity;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;

/**
 * The {@link MonotonicityIndicator} times each pixel's volume.
 *
 * <p>β scales as 1 / volume, so without this factor the small pixels of a graded mesh light up.
 */
public final class MonotonicityMethod implements ReconstructionMethod {
  @Override
  public String name() {
    return "monotonicity";
  }

  @Override
  public String quantity() {
    return "β × pixel volume";
  }

  @Override
  public Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known) {
    var indicator = new MonotonicityIndicator(sensitivity, pixels);
    Mesh mesh = sensitivity.mesh();
    PixelImage volume = PixelImage.of(mesh, pixels, mesh::volume);
    return frame -> {
      PixelImage beta = indicator.beta(frame.completed(), frame.noiseLevel());
      return PixelImage.of(mesh, pixels, cell -> beta.at(cell) * volume.at(cell));
    };
  }
}
