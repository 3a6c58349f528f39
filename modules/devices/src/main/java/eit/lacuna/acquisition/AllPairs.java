package eit.lacuna.acquisition;

import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Recognises two-electrode measurements: the voltage on the driving pair itself, for the pairs (1,
 * 2), (1, 3) and so on to (m − 1, m). They are as many as some layouts have for other numbers of
 * electrodes, but they depend on little more than the distance between the two.
 */
final class AllPairs {
  /** The distance must explain this share of their variance. */
  private static final double LEAST_EXPLAINED = 0.9;

  private AllPairs() {}

  /** What the array's first frame holds, if it is such measurements. */
  static Optional<String> describe(NumericArray array) {
    if (array.instrument().isPresent() || array.shape().size() > 2 || array.size() == 0) {
      return Optional.empty();
    }
    int width = array.shape().get(array.shape().size() - 1);
    return Stream.of(
            IntStream.range(0, width),
            IntStream.range(0, array.size() / width).map(row -> row * width))
        .map(line -> line.mapToDouble(array::real).filter(Double::isFinite).toArray())
        .flatMapToInt(frame -> electrodesOf(frame).stream())
        .mapToObj(
            m ->
                "two-electrode measurements on all %s pairs of %s electrodes"
                    .formatted(m * (m - 1) / 2, m))
        .findFirst();
  }

  private static OptionalInt electrodesOf(double[] frame) {
    int m = (int) Math.ceil(Math.sqrt(2.0 * frame.length));
    if (m < Layout.FEWEST_ELECTRODES
        || m > Layout.MOST_ELECTRODES
        || m * (m - 1) / 2 != frame.length) {
      return OptionalInt.empty();
    }
    List<SummaryStatistics> byDistance =
        Stream.generate(SummaryStatistics::new).limit(m / 2).toList();
    for (int first = 0, i = 0; first < m; first++) {
      for (int second = first + 1; second < m; second++) {
        byDistance
            .get(Math.min(second - first, m - second + first) - 1)
            .addValue(Math.abs(frame[i++]));
      }
    }
    double unexplained = byDistance.stream().mapToDouble(SummaryStatistics::getSecondMoment).sum();
    double all =
        frame.length * StatUtils.populationVariance(Arrays.stream(frame).map(Math::abs).toArray());
    return unexplained < (1 - LEAST_EXPLAINED) * all
            && byDistance.get(0).getMean() < byDistance.get(m / 2 - 1).getMean()
        ? OptionalInt.of(m)
        : OptionalInt.empty();
  }
}
