package eit.lacuna.acquisition;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The prior, and what a file's values add to it. All odds are natural logarithms, and those of a
 * reading are against its protocol being none that Lacuna knows.
 */
final class Odds {
  /** A reading is beyond doubt if it is about a thousand times as likely as any other. */
  static final double DECISIVE = 7;

  /** Each unusual feature of a reading or of a body makes it twenty times less likely. */
  private static final double UNUSUAL = 3;

  /**
   * A model errs alike on neighbouring channels, so all the values of a frame are worth only so
   * many independent ones.
   */
  private static final double INDEPENDENT = 64;

  /** What a wrong reading of a true recording may still save on each value. */
  private static final double RESEMBLANCE = 0.5;

  /** What it may save on each change, which is smooth in many orders. */
  static final double SMOOTHNESS = 0.75;

  /** For driven channels that stand out from all others, which shows where the current flows. */
  static final double DRIVES_SHOW = 100;

  /** The driven channels stand out if this share of them does; a few may be spoilt. */
  private static final double NEARLY_ALL = 0.95;

  /**
   * To stand out is to be so many times any other value. Under a skip, the neighbours of the
   * largest value are merely the next largest.
   */
  private static final double STEP = 1.5;

  private Odds() {}

  /** Of a reading, with some unusual features beside its own. */
  static double prior(Reading reading, int features) {
    return -UNUSUAL * (features + reading.features());
  }

  /** Of a kind of body that saves so much on each error that reciprocal channels share. */
  static double ofBody(double saving, Body.Kind kind) {
    return INDEPENDENT / 2 * saving - UNUSUAL * kind.features;
  }

  /** Of a reading of voltages that saves so much on each value. */
  static double ofVoltages(Reading reading, double saving, int features) {
    return Math.min(INDEPENDENT, reading.protocol().size()) * (saving - RESEMBLANCE)
        + prior(reading, features);
  }

  /**
   * The same for differences. No model errs there, so more of their values count, and a wrong
   * reading saves less.
   */
  static double ofChanges(Reading reading, double saving, int features) {
    // All frames count, or a reading would win by joining two of them into one.
    double values = (double) reading.protocol().size() * reading.frames();
    return Math.min(4 * INDEPENDENT, values) * (saving - RESEMBLANCE / 4)
        + prior(reading, features);
  }

  /**
   * What the gaps of a typical frame add: nothing unless they take in every driven channel, and the
   * more the fewer others they take in. A gap may hold 0 or one fill value.
   */
  static double ofGaps(Voltages typical) {
    double[] sizes = typical.values(Part.MAGNITUDE);
    int[] driven = IntStream.range(0, sizes.length).filter(typical.protocol::isDriven).toArray();
    DoublePredicate isGap = size -> !(size > 0) || size == sizes[driven[0]];
    return driven.length > 0 && IntStream.of(driven).allMatch(i -> isGap.test(sizes[i]))
        ? DRIVES_SHOW * driven.length / Arrays.stream(sizes).filter(isGap).count()
        : 0;
  }

  /** The same for voltages, whose driven channels may also be the largest, sound or saturated. */
  static double ofDrives(Voltages typical) {
    double[] sizes = typical.values(Part.MAGNITUDE);
    int[] driven = IntStream.range(0, sizes.length).filter(typical.protocol::isDriven).toArray();
    double[] sorted = Arrays.stream(sizes).filter(Double::isFinite).sorted().toArray();
    double others =
        sorted.length > driven.length ? sorted[sorted.length - driven.length - 1] : Double.NaN;
    long large = IntStream.of(driven).filter(i -> sizes[i] > STEP * others).count();
    return large > NEARLY_ALL * driven.length ? DRIVES_SHOW : ofGaps(typical);
  }
}
