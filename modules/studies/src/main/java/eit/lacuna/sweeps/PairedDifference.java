package eit.lacuna.sweeps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Two methods on the same cases.
 *
 * @param wins the share of cases in which the first is better; a tie counts half
 * @param median of the first's value minus the second's
 * @param low with {@code high}, the 95 % percentile bootstrap interval of that median
 */
record PairedDifference(
    int cases,
    double wins,
    double winsLow,
    double winsHigh,
    double median,
    double low,
    double high) {
  /**
   * One case.
   *
   * @param body cases on one phantom or recording are not independent, and are drawn together
   */
  record Pair(Object body, double first, double second) {
    double difference() {
      return first == second ? 0 : first - second;
    }

    /** 1 if the first is better, 0 if the second is, and else a half. */
    double win(Metric metric) {
      return (1 + Integer.signum(Double.compare(metric.badness(second), metric.badness(first))))
          / 2.0;
    }
  }

  private static final int DRAWS = 2000;
  private static final int TAIL = DRAWS / 40;

  static PairedDifference of(List<Pair> pairs, Metric metric) {
    List<Pair> sorted =
        pairs.stream().sorted(Comparator.comparingDouble(Pair::difference)).toList();
    Map<Object, Integer> numbers = new HashMap<>();
    pairs.forEach(pair -> numbers.putIfAbsent(pair.body(), numbers.size()));
    int[] bodies =
        sorted.stream()
            .mapToInt(pair -> Objects.requireNonNull(numbers.get(pair.body())))
            .toArray();
    double[] differences = sorted.stream().mapToDouble(Pair::difference).toArray();
    double[] won = sorted.stream().mapToDouble(pair -> pair.win(metric)).toArray();
    var random = new SplittableRandom(1);
    double[] shares = new double[DRAWS];
    double[] medians = new double[DRAWS];
    int[] counts = new int[numbers.size()];
    for (int draw = 0; draw < DRAWS; draw++) {
      Arrays.fill(counts, 0);
      random.ints(counts.length, 0, counts.length).forEach(body -> counts[body]++);
      int[] weights = Arrays.stream(bodies).map(body -> counts[body]).toArray();
      shares[draw] = mean(won, weights);
      medians[draw] = median(differences, weights);
    }
    Arrays.sort(shares);
    Arrays.sort(medians);
    int[] once = Arrays.stream(bodies).map(body -> 1).toArray();
    return new PairedDifference(
        pairs.size(),
        mean(won, once),
        shares[TAIL],
        shares[DRAWS - 1 - TAIL],
        median(differences, once),
        medians[TAIL],
        medians[DRAWS - 1 - TAIL]);
  }

  private static double mean(double[] values, int[] weights) {
    return IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum()
        / IntStream.of(weights).sum();
  }

  private static double median(double[] sorted, int[] weights) {
    int total = IntStream.of(weights).sum();
    return (ranked(sorted, weights, (total - 1) / 2) + ranked(sorted, weights, total / 2)) / 2;
  }

  private static double ranked(double[] sorted, int[] weights, int rank) {
    int at = 0;
    for (int passed = weights[0]; passed <= rank; passed += weights[at]) {
      at++;
    }
    return sorted[at];
  }
}
