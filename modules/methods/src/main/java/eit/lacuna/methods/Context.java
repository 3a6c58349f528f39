package eit.lacuna.methods;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.util.Optional;

/**
 * What comes with a frame beside its values.
 *
 * @param whole the {@link #matrix}, if there is one
 * @param noiseLevel δ, the error of that matrix relative to its Frobenius norm
 * @param measurementNoise the same without the completion's expected error, and so the same for
 *     every completion
 * @param notes takes what the user should know of this frame's result
 * @param progress is told of the steps of a fit that takes seconds
 */
public record Context(
    Optional<MeasurementMatrix> whole,
    double noiseLevel,
    double measurementNoise,
    Notices notes,
    Progress progress) {
  /** Knows nothing, and tells nobody. */
  public static final Context NONE =
      new Context(Optional.empty(), 0, 0, Notices.NONE, Progress.NONE);

  /** With a whole matrix, and its δ. */
  public Context with(MeasurementMatrix matrix, double delta) {
    return new Context(Optional.of(matrix), delta, delta, notes, progress);
  }

  /** The whole matrix; only an imaging method with {@link Need#WHOLE_MATRIX} may rely on it. */
  public MeasurementMatrix matrix() {
    return whole.orElseThrow(() -> new IllegalStateException("this frame has no whole matrix"));
  }
}
