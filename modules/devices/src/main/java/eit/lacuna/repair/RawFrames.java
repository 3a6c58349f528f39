package eit.lacuna.repair;

import eit.lacuna.measurement.Protocol;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * A device's absolute voltages, which can be read in any order, more than once and from any thread.
 *
 * @param protocol the channels, in the order of a frame's values
 * @param frames the number of frames
 * @param isComplex whether the values have imaginary parts
 * @param source makes a frame when it is asked for
 */
public record RawFrames(
    Protocol protocol, int frames, boolean isComplex, IntFunction<double[]> source) {

  /**
   * A frame, counted from 0: the real part of each channel and then, if they are complex, the
   * imaginary parts. NaN stands where there is no value. The caller may change the array.
   */
  public double[] values(int frame) {
    return source.apply(Objects.checkIndex(frame, frames)).clone();
  }

  /** Real frames, a row each. */
  public static RawFrames of(Protocol protocol, double[][] rows) {
    return new RawFrames(protocol, rows.length, false, frame -> rows[frame]);
  }
}
