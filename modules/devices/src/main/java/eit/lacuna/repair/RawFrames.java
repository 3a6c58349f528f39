package eit.lacuna.repair;

import eit.lacuna.measurement.Protocol;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * A device's absolute voltages, which can be read in any order, more than once and from any thread.
 */
public interface RawFrames {
  /** The channels, in the order of a frame's values. */
  Protocol protocol();

  /** The number of frames. */
  int frames();

  /** Whether the values have imaginary parts. */
  boolean isComplex();

  /**
   * A frame, counted from 0: the real part of each channel and then, if they are complex, the
   * imaginary parts. NaN stands where there is no value. The caller may change the array.
   */
  double[] values(int frame);

  /** So many frames, each made when it is asked for. */
  static RawFrames of(Protocol protocol, int count, boolean complex, IntFunction<double[]> frame) {
    return new RawFrames() {
      @Override
      public Protocol protocol() {
        return protocol;
      }

      @Override
      public int frames() {
        return count;
      }

      @Override
      public boolean isComplex() {
        return complex;
      }

      @Override
      public double[] values(int index) {
        return frame.apply(Objects.checkIndex(index, count)).clone();
      }
    };
  }

  /** Real frames, a row each. */
  static RawFrames of(Protocol protocol, double[][] rows) {
    return of(protocol, rows.length, false, frame -> rows[frame]);
  }
}
