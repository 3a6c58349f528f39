package eit.lacuna.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** A number for each channel, witness or frame. NaN stands for none, and no argument is changed. */
final class Vectors {
  private Vectors() {}

  static double[] of(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  /** With NaN in some places. */
  static double[] masked(double[] values, BitSet places) {
    return of(values.length, i -> places.get(i) ? Double.NaN : values[i]);
  }

  static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
