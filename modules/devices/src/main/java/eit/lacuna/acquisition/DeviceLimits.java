package eit.lacuna.acquisition;

/** The limits that decide what a reference shows of its device: gain, contacts and electrodes. */
final class DeviceLimits {

  /** A fitted gain is uncertain by so many times the misfit. */
  static final double GAIN_PER_MISFIT = 2.0;

  /**
   * A channel this much weaker than the median one has no sure sign, and its relative change is
   * noise.
   */
  static final double FAINT = 0.1;

  /** The share of the frames that count as the lowest, as at the end of a breath. */
  static final double LOWEST = 0.1;

  /** Noise that broke the reciprocity of a reference by more would leave no difference usable. */
  static final double SYSTEMATIC = 0.005;

  /** No instrument obeys reciprocity better than this. */
  static final double EXACT = 1e-4;

  /** Sound driven values are this near the model's, once each contact is allowed for. */
  static final double MOST_DRIVEN_MISFIT = 0.1;

  /** A change inside the body moves driven values more than the others; saturated ones stay. */
  static final double LEAST_RESPONSE = 0.5;

  /** If they move by more than so many times the others, the contacts have changed. */
  static final double MOST_RESPONSE = 20.0;

  /** The electrodes' size counts as shown from so many standard errors on. */
  static final double SIGNIFICANT = 3.0;

  /** Small electrodes are as good a model below this. */
  static final double LEAST_COVERAGE = 0.15;

  /** The series for the coverage does not hold beyond this. */
  static final double MOST_COVERAGE = 0.9;

  /** A larger term than any electrodes give shows that the body is no disk. */
  static final double IMPOSSIBLE_COVERAGE = 1.5;

  /** Beyond this, sums of squares would overflow. */
  static final double LARGEST = 1e100;

  private DeviceLimits() {}
}
