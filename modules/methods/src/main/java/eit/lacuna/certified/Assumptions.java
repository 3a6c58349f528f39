package eit.lacuna.certified;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Wording;

/**
 * What a proof takes for granted, beside the model and the bound B; see docs/certificates.md.
 *
 * @param weakest the value of σ/σ₀ in the inclusion that is nearest to 1
 * @param strongest the one that is furthest from 1, on the same side
 * @param noise bounds the Euclidean norm of the measured values' errors, over that of the values
 * @param feature the inclusion is a union of balls of this radius, in the mesh's unit
 * @param slenderness the inclusion's is at most this: 1 for a disk, and infinite for any shape
 * @param drift the whole body's conductivity may have changed by a factor within 1 ± this
 */
public record Assumptions(
    double weakest,
    double strongest,
    double noise,
    double feature,
    double slenderness,
    double drift) {
  /** Beyond this the forward problem loses too many digits. */
  static final double MOST_CONTRAST = 1e4;

  /**
   * Checks the numbers.
   *
   * @throws BadInputException if one is out of range, or the contrast has both signs
   */
  public Assumptions {
    if (!(1 < weakest && weakest <= strongest && strongest <= MOST_CONTRAST)
        && !(1 > weakest && weakest >= strongest && strongest >= 1 / MOST_CONTRAST)) {
      throw new BadInputException(
          "‹contrast› " + Wording.number(weakest, 6) + "," + Wording.number(strongest, 6),
          "it is out of range or order, or it allows no change, or one of both signs",
          "Give two values of σ/σ₀ from 0.0001 to 10000, the one that is nearer to 1 first: both above 1 for a conductive inclusion, as in 1.5,3, or both below 1 for a resistive one.");
    }
    require(
        noise >= 0 && noise < 1,
        "‹noise›",
        noise,
        "a share from 0 to below 1, such as 0.002 for 0.2 %");
    require(
        feature > 0 && Double.isFinite(feature),
        "‹feature›",
        feature,
        "a radius above 0, in the mesh's unit");
    require(
        slenderness >= 1,
        "‹slenderness›",
        slenderness,
        "1 or more, such as 2 for disks that lie apart");
    require(
        drift >= 0 && drift < 1,
        "‹drift›",
        drift,
        "a share from 0 to below 1, such as 0.04 for 4 %");
  }

  /**
   * For an inclusion of any shape, in a background that stays as it was.
   *
   * @param weakest the value of σ/σ₀ in the inclusion that is nearest to 1
   * @param strongest the one that is furthest from 1, on the same side
   * @param noise bounds the norm of the values' errors, over that of the values
   * @param feature the radius of the balls that the inclusion is made of
   */
  public Assumptions(double weakest, double strongest, double noise, double feature) {
    this(weakest, strongest, noise, feature, Double.POSITIVE_INFINITY, 0);
  }

  /** {@return whether the slenderness is bounded} */
  public boolean isCompact() {
    return Double.isFinite(slenderness);
  }

  /** {@return whether the inclusion conducts better than the background} */
  public boolean isConductive() {
    return weakest > 1;
  }

  private static void require(boolean holds, String name, double value, String range) {
    if (!holds) {
      throw new BadInputException(
          name + " " + Wording.number(value, 6), "it is out of range", "Give " + range + ".");
    }
  }
}
