package eit.lacuna.bayesian;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.methods.CompletionMethod;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Parameter;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;

/** See {@link BayesianInterpolator}. */
public final class Bayesian implements CompletionMethod {
  /** Its default is where the error bars are best. */
  private static final Parameter<Double> SHARPNESS =
      Parameter.number(
          "sharpness",
          0.25,
          0,
          1,
          "How far the result follows the prior that is fitted to the frame.");

  @Override
  public Description description() {
    return bayesian(
            "bayesian", "The mean under a Gaussian prior, with an error bar on every entry.")
        .with(SHARPNESS);
  }

  @Override
  public Prepared<Estimate> prepare(Problem problem, Settings settings) {
    return new BayesianInterpolator(problem, settings.get(SHARPNESS), false);
  }

  /** No better estimate is left to measure its error by, so its error bars are rougher. */
  public static final class Sharp implements CompletionMethod {
    @Override
    public Description description() {
      return bayesian(
          "bayesian-sharp",
          "Bayesian with sharpness 1: closer on ideal data, with rougher error bars.");
    }

    @Override
    public Prepared<Estimate> prepare(Problem problem, Settings settings) {
      return new BayesianInterpolator(problem, 1, false);
    }
  }

  private static Description bayesian(String name, String help) {
    return Description.of(name, help)
        .offering(Offer.ERROR_BARS)
        .upTo(BayesianInterpolator.MOST_ELECTRODES);
  }
}
