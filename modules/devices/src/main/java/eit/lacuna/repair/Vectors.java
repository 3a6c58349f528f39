package eit.lacuna.repair;

import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** A number for each channel, witness or frame. NaN stands for none, and no argument is changed. */
final class Vectors {
  private Vectors() {}

  static double[] of(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return values;
  }

  /** So many items, made in parallel. */
  static <T> List<T> each(int count, IntFunction<T> item) {
    return Parallel.map(IntStream.range(0, count).boxed().toList(), item::apply);
  }

  static double[] minus(double[] a, double[] b) {
    return MathArrays.ebeSubtract(a, b);
  }

  /** With NaN in some places. */
  static double[] masked(double[] values, BitSet places) {
    return of(values.length, i -> places.get(i) ? Double.NaN : values[i]);
  }

  static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
