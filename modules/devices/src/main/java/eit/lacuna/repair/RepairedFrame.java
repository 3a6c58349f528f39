package eit.lacuna.repair;

import java.util.BitSet;
import java.util.stream.IntStream;

/** A frame in which the spoilt values are replaced, and marked. */
public final class RepairedFrame {
  private final double[] values;
  private final double[] errors;
  private final BitSet replaced;

  RepairedFrame(double[] values, double[] errors, BitSet replaced) {
    this.values = values;
    this.errors = errors;
    this.replaced = replaced;
  }

  /** As in {@link RawFrames#values}; a spoilt value that cannot be restored is NaN. */
  public double[] values() {
    return values.clone();
  }

  /** The standard deviation of each value's error: 0 if it was measured, and NaN if it is lost. */
  public double[] errors() {
    return errors.clone();
  }

  /** The channels whose values are not the device's, ascending. */
  public IntStream replaced() {
    return replaced.stream();
  }
}
