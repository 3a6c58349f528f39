package eit.lacuna.completion;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.methods.CompletionMethod;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;

/** Definition 3.2. */
public final class Geometric implements CompletionMethod {
  @Override
  public Description description() {
    return Description.of(
            "geometric", "The paper's method: the smoothest matrix for a change inside the bound.")
        .needing(Need.BOUND);
  }

  @Override
  public Prepared<Estimate> prepare(Problem problem, Settings settings) {
    var fit = SmoothestFit.prepare(problem.bound(), problem.protocol(), false);
    return (observed, context) -> Estimate.of(fit.apply(observed));
  }

  /** See {@link TwoSidedInterpolation}. */
  public static final class TwoSided implements CompletionMethod {
    @Override
    public Description description() {
      return Description.of(
              "two-sided",
              "Like geometric, but smooth in both indices; for many electrodes and a deep change.")
          .needing(Need.BOUND);
    }

    @Override
    public Prepared<Estimate> prepare(Problem problem, Settings settings) {
      var fit = SmoothestFit.prepare(problem.bound(), problem.protocol(), true);
      return (observed, context) -> Estimate.of(fit.apply(observed));
    }
  }
}
