package eit.lacuna.experiments.verification;

import eit.lacuna.formats.Table;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** What a measured value must be for a claim to count as reproduced, or as reproduced in trend. */
@SuppressWarnings("ImmutableEnumChecker") // Range is a record of two numbers.
public enum Criterion {
  IDENTITY("a relative residual", atMost(1e-7), Range.NONE),
  COUNT("a count of exceptions", atMost(0), Range.NONE),
  BOUND("the smallest ratio to a guaranteed lower bound", atLeast(1), Range.NONE),
  SECOND_ORDER("an order of convergence", new Range(1.9, 2.1), new Range(1.5, 2.5)),
  SLOW("an order of convergence", new Range(0.5, 2.25), new Range(0.25, 2.5)),
  LIMIT("a ratio that should tend to 0; finite m can show only a trend", Range.NONE, atMost(0.5)),
  COST("a growth exponent minus the claimed one", atMost(0.3), atMost(0.6)),
  REAL_TIME("frames per second", atLeast(100), atLeast(25)),
  FAR_BETTER("a ratio of errors", atLeast(3), atLeast(1.2)),
  ALWAYS("a share of cases", atLeast(1), atLeast(0.8)),
  MOSTLY("a share", atLeast(0.5), atLeast(0.25)),
  CLOSE("a factor between two values", atMost(1.5), atMost(2.5)),
  WITHIN_AIM(
      "the worst factor to the paper over the aim for that cell", atMost(1), atMost(2.5 / 1.5)),
  UNDER_ONE("an error in per cent", atMost(1), atMost(2)),
  USABLE("an error in per cent", atMost(15), atMost(20)),
  UNUSABLE("an error in per cent", atLeast(50), atLeast(30)),
  SAME_IMAGE("an overlap (Dice)", atLeast(0.9), atLeast(0.7)),
  LIKE_IMAGE("an overlap (Dice), or a ratio of two", atLeast(0.8), atLeast(0.6)),
  ROUGH_IMAGE("an overlap (Dice)", atLeast(0.5), atLeast(0.3));

  private record Range(double low, double high) {
    static final Range NONE = new Range(1, 0);

    boolean holds(double value) {
      return value >= low && value <= high;
    }

    @Override
    public String toString() {
      if (low > high) {
        return "–";
      } else if (Double.isInfinite(low)) {
        return "≤ " + Table.number(high, 3);
      }
      return Double.isInfinite(high)
          ? "≥ " + Table.number(low, 3)
          : Table.number(low, 3) + " to " + Table.number(high, 3);
    }
  }

  private final String measure;
  private final Range reproduced;
  private final Range trend;

  Criterion(String measure, Range reproduced, Range trend) {
    this.measure = measure;
    this.reproduced = reproduced;
    this.trend = trend;
  }

  /**
   * A verdict stands only if the baseline gets a worse one, and other meshes get the same.
   *
   * @param baseline NaN if there is none
   * @param remeshed the ends of the value's range over other meshes; NaN if they are not known
   */
  public Verdict judge(double value, double baseline, List<Double> remeshed) {
    Verdict verdict = judge(value);
    boolean flips = remeshed.stream().anyMatch(other -> !other.isNaN() && judge(other) != verdict);
    boolean isTrivial =
        verdict != Verdict.NOT_REPRODUCED && judge(baseline).compareTo(verdict) <= 0;
    return flips || isTrivial ? Verdict.UNDECIDED : verdict;
  }

  public Verdict judge(double value) {
    return reproduced.holds(value)
        ? Verdict.REPRODUCED
        : trend.holds(value) ? Verdict.TREND : Verdict.NOT_REPRODUCED;
  }

  /** The name, with a dagger unless the mathematics or the paper itself fixes the threshold. */
  public String marked() {
    return this
        + (EnumSet.of(IDENTITY, COUNT, BOUND, SECOND_ORDER, UNDER_ONE).contains(this) ? "" : " †");
  }

  public static Table table() {
    var table = new Table("criterion", "the value is", "reproduced", "in trend");
    Arrays.stream(values())
        .forEach(each -> table.add(each.marked(), each.measure, each.reproduced, each.trend));
    return table;
  }

  private static Range atMost(double high) {
    return new Range(Double.NEGATIVE_INFINITY, high);
  }

  private static Range atLeast(double low) {
    return new Range(low, Double.POSITIVE_INFINITY);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
