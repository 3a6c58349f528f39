package eit.lacuna.shapes;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.reconstruction.ProtocolReconstructor;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Progress;
import java.util.Optional;

/**
 * A nonlinear fit of a few sharp-edged inclusions, resistive or conductive, together with the
 * errors that real devices make; it is not in the paper. docs/shapes.md explains it.
 */
public final class ShapesReconstruction implements ReconstructionMethod {
  /** The method has no options. */
  public ShapesReconstruction() {}

  @Override
  public String name() {
    return "shapes";
  }

  @Override
  public String quantity() {
    return "contrast (σ − 1) / (σ + 1)";
  }

  @Override
  public boolean needsCompleteMatrix() {
    return false;
  }

  @Override
  public boolean findsInclusions() {
    return true;
  }

  @Override
  public boolean modelsTheDevice() {
    return true;
  }

  @Override
  public Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known) {
    return prepareFor(sensitivity, pixels, Protocol.of(known)).forFrames();
  }

  @Override
  public ProtocolReconstructor prepareFor(
      Sensitivity sensitivity, CellSet pixels, Protocol protocol) {
    var fitter = new Fitter(sensitivity, protocol);
    return new ProtocolReconstructor() {
      @Override
      public PixelImage reconstruct(
          Observation observed, MeasurementMatrix completed, double noiseLevel) {
        return explain(observed, completed, noiseLevel, Progress.NONE).pixels();
      }

      @Override
      public Reconstruction explain(
          Observation observed, MeasurementMatrix completed, double noiseLevel, Progress progress) {
        var account = new Account(fitter.fit(observed, progress), observed);
        return new Reconstruction(account.image(pixels), Optional.of(account.findings()));
      }
    };
  }
}
