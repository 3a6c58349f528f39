package eit.lacuna.linearized;

import eit.lacuna.linearized.internal.Constrained;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.internal.ReleasedImager;

/**
 * The monotonicity-constrained fit of Harrach and Minh, for a change of one sign.
 *
 * @deprecated use {@code Methods.imager("constrained")}
 */
@Deprecated
public final class ConstrainedReconstruction extends ReleasedImager {

  /** For an unknown contrast, where β alone is the upper bound. */
  public ConstrainedReconstruction() {
    this(Double.POSITIVE_INFINITY);
  }

  /**
   * For a known contrast: 1 − σ₀/σ for a conductive inclusion, and 1 − σ/σ₀ for a resistive one.
   */
  public ConstrainedReconstruction(double contrast) {
    super(Configured.of(new Constrained()).with("contrast", positive(contrast)));
  }

  private static double positive(double contrast) {
    if (!(contrast > 0)) {
      throw new IllegalArgumentException("the contrast must be above 0, not " + contrast);
    }
    return contrast;
  }
}
