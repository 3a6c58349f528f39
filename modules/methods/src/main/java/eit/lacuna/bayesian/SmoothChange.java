package eit.lacuna.bayesian;

import eit.lacuna.measurement.MeasurementMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * The account of a frame as a very smooth change, which may still be felt at the wall.
 *
 * <p>The driven values depend most on the change at the wall, which the other values hardly show.
 * The usual priors rule that part out. Only a smooth change can be continued to there.
 */
final class SmoothChange {
  /** The change fades as (1 − r² / R²)⁴ towards one of these R, in units of the body's radius. */
  private static final List<Double> REACHES = List.of(0.8, 0.9, 1.0, 1.1, 1.25, 1.45, 1.8, 9.0);

  /** The log odds before the frame is seen; a sharp object near the wall can pass for smooth. */
  private static final double UNUSUAL = -2.5;

  /** A smaller probability is taken for 0. */
  private static final double NEGLIGIBLE = 0.01;

  private final PriorMixture priors;

  SmoothChange(Patches patches, MeasurementMatrix drift) {
    List<double[]> supports = REACHES.stream().map(reach -> fading(patches.depths, reach)).toList();
    priors = new PriorMixture(patches, /* isSmooth= */ true, supports, PriorMixture.LINEAR, drift);
  }

  private static double[] fading(double[] depths, double reach) {
    return Arrays.stream(depths)
        .map(depth -> Math.pow(Math.max(0, 1 - Math.pow((1 - depth) / reach, 2)), 4))
        .toArray();
  }

  /**
   * The mixture of this account and the usual one. A real device's errors hide the details that
   * tell them apart, so the usual one then stands.
   *
   * @param evidence the logarithm of the usual one's
   * @param z the equations' values over their norm, which is {@code size}
   */
  Belief or(Belief usual, double evidence, double[] z, double size, DeviceErrors.Evidence errors) {
    double ideal = 1 - errors.caution();
    if (ideal < NEGLIGIBLE) {
      return usual;
    }
    List<PriorMixture.Component> found = priors.condition(z, errors);
    double gain = PriorMixture.likeliest(found).levels().logTotal - evidence;
    double probability = ideal / (1 + Math.exp(-UNUSUAL - gain / PriorMixture.SMOOTH_TEMPERATURE));
    if (probability < NEGLIGIBLE) {
      return usual;
    }
    Moments whole = Moments.of(found, each -> each.whole()).times(size);
    Moments local = Moments.of(found, each -> each.local()).times(size);
    return usual.or(
        new Belief(whole, local, usual.contacts(), 1, "a smooth change", ""), probability);
  }
}
