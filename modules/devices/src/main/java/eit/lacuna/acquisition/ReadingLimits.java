package eit.lacuna.acquisition;

import java.util.Set;

/**
 * The limits that decide how an array is read: its frames, its protocol, and whether it is a
 * difference.
 */
final class ReadingLimits {
  /** With fewer, too many lengths would pass for frames. */
  static final int FEWEST_ELECTRODES = 6;

  /** No model has more. */
  static final int MOST_ELECTRODES = 512;

  /**
   * Devices are built with these; a size that fits only another number is more likely an accident.
   */
  static final Set<Integer> USUAL_ELECTRODES = Set.of(8, 12, 16, 24, 32, 48, 64, 96, 128, 256);

  /** With more electrodes, trying all skips would take too long. */
  static final int MOST_SEARCHED = 64;

  /** With more, trying all pairs of skips would. */
  static final int MOST_MIXED = 32;

  /** With more, a least-squares problem for every skip would. */
  static final int MOST_SEARCHED_BY_RECIPROCITY = 32;

  /** So many readings that fit the model alike are compared by their changes. */
  static final int MOST_CONTENDERS = 12;

  /** So many are, if none fits. */
  static final int MOST_UNFITTING = 64;

  /** In a file with more variables, only those with telling names are tried as patterns. */
  static final int MOST_OPENED = 12;

  /** So many frames, spread over a recording, give the evidence for a reading. */
  static final int SAMPLED_FRAMES = 8;

  /** Even unrelated frames differ by less than so many times what neighbouring channels do. */
  static final double SIDEWAYS = 4;

  /** A frame of one positive value below this is a measurement, as of a calibrated empty tank. */
  static final double LEAST_FILL_VALUE = 9000;

  /** Beside the voltages there may be a time, a counter and a current, but hardly more. */
  static final int MOST_ODD = 3;

  /** From this length on, even a list of a usual size may be several frames. */
  static final int LONG_LIST = 900;

  /** A header states the protocol if this share of its columns name four electrodes. */
  static final double LEAST_NAMED = 0.8;

  /** Pattern files are often rounded to a few digits. */
  static final double PATTERN_ROUNDING = 2e-3;

  /** A reading that scores worse explains too little; noise scores 1. */
  static final double ACCEPTABLE = 0.55;

  /** Every other reading must be so many times worse than the best, and by the margin too. */
  static final double LEAD = 1.5;

  /** Scores this close are within the errors of a good model. */
  static final double MARGIN = 0.02;

  /** Magnitudes under small skips look so alike that they need this fit, and not only a lead. */
  static final double GOOD_FIT = 0.2;

  /** An unusual protocol that fits worse may have won by chance. */
  static final double ROUGH_FIT = 1.5 * GOOD_FIT;

  /** Values are taken for magnitudes only if the model's differ from their own by more. */
  static final double SIGNS_MATTER = 0.05;

  /**
   * Absolute voltages have the model's sign in this share of the channels, and a difference has
   * not.
   */
  static final double SAME_SIGN = 0.9;

  /** A channel counts for that if the model gives it this share of the typical size. */
  static final double CLEAR_SIGN = 0.05;

  /**
   * Under a large skip a centred inclusion looks like absolute voltages, so only a closer fit
   * tells.
   */
  static final double CLOSE = 0.15;

  /** Under so many adjacent pairs, a difference has values of both signs. */
  static final int FEWEST_FOR_BOTH_SIGNS = 12;

  private ReadingLimits() {}
}
