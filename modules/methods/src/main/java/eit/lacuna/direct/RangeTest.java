package eit.lacuna.direct;

import eit.lacuna.methods.Context;
import eit.lacuna.methods.Parameter;
import eit.lacuna.methods.Settings;

/** What the factorization method and the signed monotonicity test share. */
public final class RangeTest {
  /** The least regularisation of a test. */
  public static final Parameter<Double> FLOOR =
      Parameter.number(
          "floor",
          0.08,
          1e-8,
          10,
          "The regularisation with no noise; less gives sharper peaks, which are smaller than the inclusions.");

  private RangeTest() {}

  /** The floor and δ, added as independent errors are. */
  public static double regularisation(Settings settings, Context context) {
    return Math.hypot(settings.get(FLOOR), context.noiseLevel());
  }
}
