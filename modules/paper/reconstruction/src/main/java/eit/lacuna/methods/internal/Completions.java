package eit.lacuna.methods.internal;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.interpolation.internal.BayesianInterpolator;
import eit.lacuna.interpolation.internal.SmoothestFit;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.methods.CompletionMethod;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Parameter;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;

/** The built-in ways to fill gaps that need no more than the sensitivity. */
public final class Completions {
  private Completions() {}

  /** Definition 3.2. */
  public static final class Geometric implements CompletionMethod {
    @Override
    public Description description() {
      return Description.of(
              "geometric",
              "The paper's method: the smoothest matrix for a change inside the bound.")
          .needing(Need.BOUND)
          .offering(Offer.SPEED);
    }

    @Override
    public Prepared<Estimate> prepare(Problem problem, Settings settings) {
      return smoothest(problem, false);
    }
  }

  /** Definition 3.1. */
  public static final class Linear implements CompletionMethod {
    @Override
    public Description description() {
      return Description.of(
              "linear", "The paper's baseline: each diagonal entry is the mean of its neighbours.")
          .needing(Need.ADJACENT_ENTRIES, Need.NO_OTHER_GAPS)
          .offering(Offer.SPEED);
    }

    @Override
    public Prepared<Estimate> prepare(Problem problem, Settings settings) {
      return (observed, context) ->
          Estimate.of(new LinearInterpolation().complete(observed.knownEntries()));
    }
  }

  /** See {@link eit.lacuna.interpolation.TwoSidedInterpolation}. */
  public static final class TwoSided implements CompletionMethod {
    @Override
    public Description description() {
      return Description.of(
              "two-sided",
              "Like geometric, but smooth in both indices; for many electrodes and a deep change.")
          .needing(Need.BOUND)
          .offering(Offer.SPEED);
    }

    @Override
    public Prepared<Estimate> prepare(Problem problem, Settings settings) {
      return smoothest(problem, true);
    }
  }

  /** See {@link BayesianInterpolator}. */
  public static final class Bayesian implements CompletionMethod {
    private static final Parameter<Double> SHARPNESS =
        Parameter.number(
            "sharpness",
            BayesianInterpolator.USUAL_SHARPNESS,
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
      return bayesian(problem, settings.get(SHARPNESS));
    }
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
      return bayesian(problem, 1);
    }
  }

  private static Prepared<Estimate> smoothest(Problem problem, boolean twoSided) {
    var fit = SmoothestFit.prepare(problem.bound(), problem.protocol(), twoSided);
    return (observed, context) -> Estimate.of(fit.apply(observed));
  }

  private static Description bayesian(String name, String help) {
    return Description.of(name, help)
        .needing(Need.ELECTRODE_SIZE)
        .offering(Offer.ERROR_BARS)
        .upTo(BayesianInterpolator.MOST_ELECTRODES);
  }

  private static Prepared<Estimate> bayesian(Problem problem, double sharpness) {
    var prepared = new BayesianInterpolator(bodyOf(problem), problem.protocol(), sharpness);
    return (observed, context) -> prepared.estimate(observed);
  }

  static BayesianInterpolator.Body bodyOf(Problem problem) {
    return new BayesianInterpolator.Body(
        Patchwork.of(problem),
        new MeasurementMatrix(
            problem.sensitivity().derivative(problem.reference().background()::at)),
        problem.statedBound().isPresent(),
        problem.hasSystematicErrors());
  }
}
