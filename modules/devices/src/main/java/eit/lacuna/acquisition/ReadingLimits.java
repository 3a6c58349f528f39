package eit.lacuna.acquisition;

import java.util.Set;

/**
 * The limits that decide how an array is read: its frames, its protocol, and whether it is a
 * difference.
 */
final class ReadingLimits {
  /**
   * Devices are built with these; a size that fits only another number is more likely an accident.
   */
  static final Set<Integer> USUAL_ELECTRODES = Set.of(8, 12, 16, 24, 32, 48, 64, 96, 128, 256);

  /** With more electrodes, trying all skips would take too long. */
  static final int MOST_SEARCHED = 64;

  /** With more, trying all pairs of skips would. */
  static final int MOST_MIXED = 32;

  /** In a file with more variables, only those with telling names are tried as patterns. */
  static final int MOST_OPENED = 12;

  /** So many frames, spread over a recording, give the evidence for a reading. */
  static final int SAMPLED_FRAMES = 8;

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

  /** A reading whose values all miss a model by less than this has no rival worth seeking. */
  static final double CLEAR = 0.03;

  /** Under so many adjacent pairs, a difference has values of both signs. */
  static final int FEWEST_FOR_BOTH_SIGNS = 12;

  private ReadingLimits() {}
}
