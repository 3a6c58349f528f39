package eit.lacuna.methods;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.util.Optional;

/** What comes with a frame beside its values. */
public final class Context {
  /** Knows nothing, and tells nobody. */
  public static final Context NONE =
      new Context(Optional.empty(), 0, 0, Notices.NONE, Progress.NONE);

  private final Optional<MeasurementMatrix> matrix;
  private final double noiseLevel;
  private final double measurementNoise;
  private final Notices notes;
  private final Progress progress;

  private Context(
      Optional<MeasurementMatrix> matrix,
      double noiseLevel,
      double measurementNoise,
      Notices notes,
      Progress progress) {
    this.matrix = matrix;
    this.noiseLevel = noiseLevel;
    this.measurementNoise = measurementNoise;
    this.notes = notes;
    this.progress = progress;
  }

  /** With a whole matrix, and its δ. */
  public Context with(MeasurementMatrix whole, double delta) {
    return new Context(Optional.of(whole), delta, delta, notes, progress);
  }

  /** With a {@link #measurementNoise} that is not δ. */
  public Context withMeasurementNoise(double level) {
    return new Context(matrix, noiseLevel, level, notes, progress);
  }

  /** With places for notices and for progress. */
  public Context telling(Notices listener, Progress display) {
    return new Context(matrix, noiseLevel, measurementNoise, listener, display);
  }

  /** The whole matrix; only an imaging method with {@link Need#WHOLE_MATRIX} may rely on it. */
  public MeasurementMatrix matrix() {
    return matrix.orElseThrow(() -> new IllegalStateException("this frame has no whole matrix"));
  }

  /** δ, the error of that matrix relative to its Frobenius norm. */
  public double noiseLevel() {
    return noiseLevel;
  }

  /** The same without the completion's expected error, and so the same for every completion. */
  public double measurementNoise() {
    return measurementNoise;
  }

  /** Takes what the user should know of this frame's result. */
  public Notices notes() {
    return notes;
  }

  /** Is told of the steps of a fit that takes seconds. */
  public Progress progress() {
    return progress;
  }
}
