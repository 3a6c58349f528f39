package eit.lacuna.acquisition;

/** By how much a reference may miss a model, as a share of its size, and what lies beyond. */
public final class MisfitLimits {
  /** Data that was simulated on the user's own model misses it by rounding alone. */
  public static final double ROUNDING = 1e-6;

  /** No mesh comes nearer to the exact voltages, so a smaller misfit shows nothing. */
  public static final double MESH = 0.004;

  /** A simulated disk may be so far from the closed form that stands in for it. */
  static final double CLOSED_FORM = 0.01;

  /** Beyond this, the model's errors are systematic, and cannot be taken for noise. */
  public static final double SYSTEMATIC = 0.03;

  /** Beyond this, a fit of shapes invents inclusions. */
  public static final double ROUGH = 0.05;

  /** A tank on an instrument for the chest fits the disk better than this, and a chest does not. */
  public static final double CHEST = 0.15;

  /** Beyond this, the reference is of another body than the model's, whatever the instrument. */
  public static final double OTHER_BODY = 0.2;

  private MisfitLimits() {}
}
