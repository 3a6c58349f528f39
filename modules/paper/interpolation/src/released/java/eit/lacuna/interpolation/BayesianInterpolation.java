package eit.lacuna.interpolation;

import eit.lacuna.interpolation.internal.BayesianInterpolator;
import eit.lacuna.interpolation.internal.Patch;
import eit.lacuna.interpolation.internal.Superseded;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;

/**
 * The mean of V given the data under a Gaussian prior, with an error bar on every entry; it is not
 * in the paper.
 *
 * <p>The prior is that of a smooth random conductivity change, plus the two-sided method's prior
 * for what is not linear, plus a drift of the background. How near the change comes to the wall,
 * the weights of the three parts and the noise level are averaged over by their marginal
 * likelihood. The README of the interpolation module has the details.
 *
 * @deprecated use {@code Methods.completion("bayesian")}
 */
@Deprecated
public sealed class BayesianInterpolation implements InterpolationMethod, Superseded {

  /** How far the result lies on the way from the first pass to the last. */
  private final double sharpness;

  /** The method has no options; a bound is given through the {@link BodyModel}. */
  public BayesianInterpolation() {
    this(BayesianInterpolator.USUAL_SHARPNESS);
  }

  private BayesianInterpolation(double sharpness) {
    this.sharpness = sharpness;
  }

  /**
   * Returns the last pass itself. On ideal data that is more accurate, but no better estimate is
   * left to measure its error by, so its error bars are rougher.
   */
  public static final class Sharp extends BayesianInterpolation {
    /** It has no options either. */
    public Sharp() {
      super(1);
    }

    @Override
    public String name() {
      return "bayesian-sharp";
    }
  }

  @Override
  public String name() {
    return "bayesian";
  }

  @Override
  public boolean needsElectrodeSize() {
    return true;
  }

  @Override
  public boolean usesBound() {
    return false;
  }

  @Override
  public boolean estimatesItsError() {
    return true;
  }

  @Override
  public Interpolator prepare(BoundSensitivity bound, KnownEntries known) {
    throw new BadInputException(
        "Bayesian interpolation",
        "it needs more of the model than S_B",
        "Use it through a Pipeline, or call prepareWith.");
  }

  @Override
  public ProtocolInterpolator prepareWith(BodyModel body, Protocol protocol) {
    if (protocol.electrodes() > BayesianInterpolator.MOST_ELECTRODES) {
      throw new BadInputException(
          "Bayesian interpolation",
          protocol.electrodes()
              + " electrodes are over its limit of "
              + BayesianInterpolator.MOST_ELECTRODES,
          "Use two-sided with ‹taper›, which is accurate with so many.");
    }
    var prepared =
        new BayesianInterpolator(
            new BayesianInterpolator.Body(
                body.patches().stream()
                    .map(each -> new Patch(each.centre(), each.depth(), each.sensitivity()))
                    .toList(),
                body.drift(),
                body.isBoundGiven(),
                body.hasSystematicErrors()),
            protocol,
            sharpness);
    return new ProtocolInterpolator() {
      @Override
      public MeasurementMatrix complete(Observation observed) {
        return estimate(observed).matrix();
      }

      @Override
      public Estimate estimate(Observation observed) {
        return prepared.estimate(observed);
      }
    };
  }
}
