package eit.lacuna.sweeps;

import java.util.EnumSet;
import java.util.Locale;

/** The numbers by which a case is judged, in the order of the tables' columns. */
enum Metric {
  ERROR_PERCENT("error in %", Best.LEAST),
  ERROR_REAL_PERCENT("error of the real part in %", Best.LEAST),
  ERROR_IMAGINARY_PERCENT("error of the imaginary part in %", Best.LEAST),
  HIDDEN_ERROR_PERCENT("error on the hidden values in %", Best.LEAST),
  EXPECTED_ERROR_PERCENT("expected error in %", Best.NONE),
  OVERLAP("overlap with the truth, from 0 to 1", Best.MOST),
  PEAK_X("peak x", Best.NONE),
  PEAK_Y("peak y", Best.NONE),
  PEAK_Z("peak z", Best.NONE),
  AMPLITUDE("amplitude over the true change", Best.NONE),
  POSITION_ERROR("position error in radii of the body", Best.NEAREST_ZERO),
  RESOLUTION("resolution in radii of the body", Best.LEAST),
  SHAPE_DEFORMATION("shape deformation, from 0 to 1", Best.LEAST),
  RINGING("ringing over the signal", Best.LEAST),
  SIGNED_OVERLAP("overlap with the right sign, from 0 to 1", Best.MOST);

  /** Which value wins. */
  enum Best {
    LEAST,
    MOST,
    NEAREST_ZERO,
    NONE
  }

  /** What tables and plots call it. */
  final String words;

  final Best best;

  Metric(String words, Best best) {
    this.words = words;
    this.best = best;
  }

  static Metric of(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }

  /** Its column in results.csv. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether its median means anything. */
  boolean isSummarised() {
    return !name().startsWith("PEAK");
  }

  boolean isOfGreit() {
    return EnumSet.range(AMPLITUDE, RINGING).contains(this);
  }

  /** Less is better. */
  double badness(double value) {
    return best == Best.MOST ? -value : Math.abs(value);
  }

  /** What an answer gets that cannot be scored. */
  double worst() {
    return best == Best.MOST || this == AMPLITUDE ? 0 : Double.POSITIVE_INFINITY;
  }
}
