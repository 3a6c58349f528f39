package eit.lacuna.experiments;

import eit.lacuna.formats.Table;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The median of a sample, and its 10th and 90th percentiles. */
public record Spread(double low, double median, double high) {
  /** The spread of the values that are not NaN, by linear interpolation between ranks. */
  public static Spread of(Collection<Double> sample) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(sample.stream().mapToDouble(Double::doubleValue).toArray());
    return new Spread(percentile.evaluate(10), percentile.evaluate(50), percentile.evaluate(90));
  }

  /** The same of a figure of each item. */
  public static <T> Spread of(Collection<T> items, ToDoubleFunction<? super T> figure) {
    return of(items.stream().map(figure::applyAsDouble).toList());
  }

  /** The 10th percentile, the median and the 90th, for a row of a table. */
  public List<Double> cells() {
    return List.of(low, median, high);
  }

  @Override
  public String toString() {
    return Double.isNaN(median)
        ? "–"
        : Table.number(median, 3)
            + " ("
            + Table.number(low, 2)
            + " to "
            + Table.number(high, 2)
            + ")";
  }
}
