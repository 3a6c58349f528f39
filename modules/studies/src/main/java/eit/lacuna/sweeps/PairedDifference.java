package eit.lacuna.sweeps;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * Two methods on the same bodies, by the sign test. Its intervals are exact for any distribution,
 * and are widened so that those of all a study's comparisons hold together (Bonferroni).
 *
 * @param wins the share of the bodies on which the first is better; a tie counts half, and at each
 *     end of the interval it counts against that end
 * @param difference the median of the first's value minus the second's
 * @param ratio the median of the first's value over the second's
 * @param p the chance of so uneven a count from equal methods, times the number of comparisons
 */
record PairedDifference(Interval wins, Interval difference, Interval ratio, double p) {
  /** The two methods' values on one body. */
  record Pair(double first, double second) {
    double difference() {
      return first == second ? 0 : first - second;
    }

    double ratio() {
      return first == second ? 1 : first / second;
    }
  }

  record Interval(double value, double low, double high) {
    List<Double> cells() {
      return List.of(value, low, high);
    }
  }

  /** The chance that any interval of a study misses. */
  private static final double RISK = 0.05;

  /** The bodies must be independent. */
  static PairedDifference of(List<Pair> bodies, Metric metric, int comparisons) {
    int n = bodies.size();
    int won =
        (int)
            bodies.stream().filter(b -> metric.badness(b.first) < metric.badness(b.second)).count();
    int lost =
        (int)
            bodies.stream().filter(b -> metric.badness(b.first) > metric.badness(b.second)).count();
    double tail = RISK / comparisons / 2;
    var coin = new BinomialDistribution(null, n, 0.5);
    int left = coin.inverseCumulativeProbability(tail);
    return new PairedDifference(
        new Interval((n + won - lost) / (2.0 * n), least(won, n, tail), 1 - least(lost, n, tail)),
        median(bodies.stream().mapToDouble(Pair::difference), left, Double.NEGATIVE_INFINITY),
        median(bodies.stream().mapToDouble(Pair::ratio), left, 0),
        Math.min(1, 2.0 * comparisons * coin.cumulativeProbability(n - Math.max(won, lost))));
  }

  /** Of the first method. */
  String verdict() {
    return p >= RISK ? "undecided" : wins.value > 0.5 ? "better" : "worse";
  }

  /** Clopper and Pearson's lower limit of a chance. */
  private static double least(int hits, int n, double tail) {
    return hits == 0
        ? 0
        : new BetaDistribution(null, hits, n - hits + 1.0).inverseCumulativeProbability(tail);
  }

  /** The interval runs between the values of this rank from either end; with 0 it is open. */
  private static Interval median(DoubleStream values, int rank, double least) {
    double[] sorted = values.sorted().toArray();
    int n = sorted.length;
    double median = (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
    return rank == 0
        ? new Interval(median, least, Double.POSITIVE_INFINITY)
        : new Interval(median, sorted[rank - 1], sorted[n - rank]);
  }
}
