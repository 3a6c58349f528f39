package eit.lacuna.experiments.calibration;

/** A number that the paper leaves open, with the range in which a fit looks for it. */
record Unknown(String name, double low, double high) {
  /** The value so far along the range, from 0 to 1. */
  double at(double share) {
    return low + (high - low) * share;
  }

  double shareOf(double value) {
    return (value - low) / (high - low);
  }
}
