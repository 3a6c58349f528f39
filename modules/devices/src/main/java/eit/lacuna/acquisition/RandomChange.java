package eit.lacuna.acquisition;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Observation;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Tridiagonal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A difference as the sum of white noise and a normal random field, whose waves along the wall fade
 * as those of a change within some radius do. Such a field has few degrees of freedom, so values
 * that are one place off show even under noise.
 */
final class RandomChange {
  /** The work grows as m⁶, and with more it would take many seconds. */
  static final int MOST_ELECTRODES = 32;

  private static final double[] RADII = {0.6, 0.8, 0.95};

  /** The noise's variance over the field's runs through this range. */
  private static final double LEAST_NOISE = 1e-6;

  private static final double MOST_NOISE = 100;

  private RandomChange() {}

  /** How a change within a radius couples two electrodes. */
  static Matrix.Entries coupling(int m, double radius) {
    return (j, k) ->
        -Math.log(
            ComplexUtils.polar2Complex(radius * radius, 2 * Math.PI * (j - k) / m)
                .subtract(1)
                .abs());
  }

  /** The odds of the likeliest such field against noise alone, for pairs that all have one skip. */
  static double odds(Observation seen, int skip) {
    int m = seen.protocol().electrodes();
    double[] values = MathArrays.scale(1 / seen.norm(), seen.values());
    // The field is symmetric, so reciprocal channels enter by their sum; the rest is noise.
    Map<Set<ElectrodePattern>, List<Integer>> groups = new LinkedHashMap<>();
    List<Channel> channels = seen.protocol().channels();
    for (int i = 0; i < values.length; i++) {
      groups
          .computeIfAbsent(
              Set.copyOf(List.of(channels.get(i).currents(), channels.get(i).weights())),
              unused -> new ArrayList<>())
          .add(i);
    }
    List<List<Integer>> alike = List.copyOf(groups.values());
    int[] drives =
        alike.stream().mapToInt(own -> channels.get(own.get(0)).currents().source()).toArray();
    int[] pairs =
        alike.stream().mapToInt(own -> channels.get(own.get(0)).weights().source()).toArray();
    double[] roots = alike.stream().mapToDouble(own -> Math.sqrt(own.size())).toArray();
    double[] sums =
        MathArrays.ebeDivide(
            alike.stream()
                .mapToDouble(own -> own.stream().mapToDouble(i -> values[i]).sum())
                .toArray(),
            roots);
    double rest = Math.max(0, 1 - StatUtils.sumSq(sums));
    double least = Double.POSITIVE_INFINITY;
    for (double radius : RADII) {
      Matrix.Entries g = coupling(m, radius);
      Matrix ofPairs =
          Matrix.of(m, m, (j, k) -> 2 * g.at(j, k) - g.at(j + skip + 1, k) - g.at(j, k + skip + 1));
      Matrix c = ofPairs.times(1 / ofPairs.get(0, 0));
      var field =
          new Tridiagonal(
              sums.length,
              (i, j) ->
                  roots[i]
                      * roots[j]
                      * (c.get(drives[i], drives[j]) * c.get(pairs[i], pairs[j])
                          + c.get(drives[i], pairs[j]) * c.get(pairs[i], drives[j])));
      double[] reduced = field.reduce(sums);
      for (double noise = LEAST_NOISE; noise < MOST_NOISE; noise *= 1.5) {
        Tridiagonal.Shifted both = field.plus(noise);
        double spread = both.logDeterminant() + (values.length - sums.length) * Math.log(noise);
        least =
            Math.min(
                least,
                values.length * Math.log(both.quadraticForm(reduced) + rest / noise) + spread);
      }
    }
    return -least / 2;
  }
}
