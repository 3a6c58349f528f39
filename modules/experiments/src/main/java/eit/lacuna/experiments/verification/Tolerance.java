package eit.lacuna.experiments.verification;

import eit.lacuna.experiments.Remeshing;

/**
 * How far a recomputed number may lie from the committed one.
 *
 * @param size the magnitude of the number
 */
public record Tolerance(double size, double allowed) {
  /** Wide enough for some hundred numbers to pass together, given a dozen samples of each. */
  public static final int SCATTERS = 5;

  /** For numbers that move in steps, such as counts, and happened not to move in any sample. */
  public static final double LEAST = 0.02;

  /** A number that may be off by more than this share is inconclusive. */
  public static final double WIDE = 0.25;

  /** The files keep seven digits. */
  private static final double ROUNDING = 1e-5;

  /** Residuals of identities are rounding noise below this. */
  private static final double NOISE = 1e-8;

  /** On the same meshes only rounding differs. */
  static Tolerance exact(double size) {
    return new Tolerance(size, ROUNDING * size + NOISE);
  }

  /** On other meshes, for a number whose scatter {@link Remeshing} has measured. */
  public static Tolerance measured(double value, double scatter) {
    return new Tolerance(
        Math.abs(value), Math.max(SCATTERS * scatter, LEAST * Math.abs(value)) + NOISE);
  }

  boolean admits(double committed, double fresh) {
    return Math.abs(committed - fresh) <= allowed;
  }

  /** What is allowed, as a share of the number; 0 for a number that is rounding noise. */
  public double share() {
    return size < NOISE ? 0 : allowed / size;
  }

  public boolean isInconclusive() {
    return share() > WIDE;
  }
}
