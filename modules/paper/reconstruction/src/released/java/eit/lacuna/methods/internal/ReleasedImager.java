package eit.lacuna.methods.internal;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.reconstruction.ProtocolReconstructor;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;

/** One of today's ways to make images, under the contract of earlier releases. */
@SuppressWarnings("deprecation")
public abstract class ReleasedImager implements ReconstructionMethod {
  final Configured<Reconstruction> current;

  /** For that method. */
  protected ReleasedImager(Configured<Reconstruction> current) {
    this.current = current;
  }

  @Override
  public String name() {
    return current.name();
  }

  @Override
  public String quantity() {
    return current.quantity();
  }

  @Override
  public boolean needsCompleteMatrix() {
    return current.needs(Need.WHOLE_MATRIX);
  }

  @Override
  public boolean assumesOneSign() {
    return current.needs(Need.ONE_SIGN);
  }

  @Override
  public boolean findsInclusions() {
    return current.offers(Offer.INCLUSIONS);
  }

  @Override
  public boolean modelsTheDevice() {
    return current.needs(Need.SOUND_DRIVEN_VALUES);
  }

  @Override
  public Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known) {
    return prepareFor(sensitivity, pixels, Protocol.of(known)).forFrames();
  }

  @Override
  public ProtocolReconstructor prepareFor(
      Sensitivity sensitivity, CellSet pixels, Protocol protocol) {
    Prepared<Reconstruction> prepared =
        current.prepare(Problem.of(sensitivity).under(protocol).imaging(mesh -> pixels));
    return new ProtocolReconstructor() {
      @Override
      public PixelImage reconstruct(
          Observation observed, MeasurementMatrix completed, double noiseLevel) {
        return explain(observed, completed, noiseLevel, Progress.NONE).pixels();
      }

      @Override
      public Reconstruction explain(
          Observation observed, MeasurementMatrix completed, double noiseLevel, Progress progress) {
        return prepared.apply(
            observed, Context.NONE.with(completed, noiseLevel).telling(Notices.NONE, progress));
      }
    };
  }
}
