package eit.lacuna.acquisition;

/** Which real numbers to take from complex data. */
public enum Part {
  /** The real part. */
  REAL,
  /** The imaginary part. */
  IMAGINARY,
  /** The absolute value. */
  MAGNITUDE
}
