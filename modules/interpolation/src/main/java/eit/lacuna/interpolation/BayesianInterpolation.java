package eit.lacuna.interpolation;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The mean of V given the data under a Gaussian prior, with an error bar on every entry; it is not
 * in the paper.
 *
 * <p>The prior is that of a smooth random conductivity change, plus the two-sided method's prior
 * for what is not linear, plus a drift of the background. How near the change comes to the wall,
 * the weights of the three parts and the noise level are averaged over by their marginal
 * likelihood. docs/method.md has the details.
 */
public final class BayesianInterpolation implements InterpolationMethod {
  /** Preparing grows as m⁶, and takes minutes and gigabytes at this size. */
  private static final int MOST_ELECTRODES = 84;

  /**
   * The candidates for the bound, as distances from the wall, and the width over which each fades
   * out.
   */
  private static final List<Double> MARGINS = List.of(0.5, 0.4, 0.3, 0.2, 0.1);

  private static final double FADE = 0.15;

  /** A second pass prepares anew for every frame, which is quick only up to these sizes. */
  private static final int MOST_REFINED_EQUATIONS = 300;

  private static final int MOST_REFINED_PATCHES = 1000;

  /**
   * The share of its first prior that a patch keeps in the second pass, however little change it
   * showed.
   */
  private static final double FLOOR = 0.01;

  private static final PriorMixture.Caution INDEPENDENT_ERRORS = new PriorMixture.Caution(2, 7);

  /** Smooth errors leave the data about as much evidence as so many independent values. */
  private static final double EFFECTIVE_VALUES = 4;

  /** The method has no options; a bound is given through the {@link BodyModel}. */
  public BayesianInterpolation() {}

  @Override
  public String name() {
    return "bayesian";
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
    if (protocol.electrodes() > MOST_ELECTRODES) {
      throw new BadInputException(
          "Bayesian interpolation",
          protocol.electrodes() + " electrodes are over its limit of " + MOST_ELECTRODES,
          "Use two-sided with --taper, which is accurate with so many.");
    }
    if (protocol.equations().count() == 0) {
      throw new BadInputException(
          "the measurements",
          "no entry is left to interpolate from",
          "Give data from at least four working electrodes.");
    }
    return new Prepared(body, protocol);
  }

  private static final class Prepared implements ProtocolInterpolator {
    private final Patches patches;
    private final MeasurementMatrix drift;
    private final Predicate<Observation> isSuspect;

    /** Empty for the user's own bound. */
    private final List<Double> margins;

    private final List<double[]> supports;
    private final PriorMixture priors;

    Prepared(BodyModel body, Protocol protocol) {
      patches = new Patches(body.patches(), protocol.equations());
      drift = body.drift();
      isSuspect =
          body.hasSystematicErrors() ? observed -> true : new DeviceErrors(protocol)::maySeemSignal;
      margins =
          body.isBoundGiven()
              ? List.of()
              : MARGINS.stream()
                  .filter(margin -> Arrays.stream(patches.depths).anyMatch(depth -> depth > margin))
                  .toList();
      supports =
          margins.isEmpty()
              ? List.of(Arrays.stream(patches.depths).map(depth -> 1).toArray())
              : margins.stream()
                  .map(
                      margin ->
                          Arrays.stream(patches.depths)
                              .map(
                                  depth ->
                                      Math.max(0, Math.min(1, (depth - margin) / FADE + 1.0 / 3)))
                              .toArray())
                  .toList();
      priors = new PriorMixture(patches, supports, drift);
    }

    @Override
    public MeasurementMatrix complete(Observation observed) {
      return estimate(observed).matrix();
    }

    @Override
    public Estimate estimate(Observation observed) {
      double[] values = patches.equations.rightSide(observed);
      double size = MathArrays.safeNorm(values);
      if (size == 0) {
        Matrix zero = drift.values().times(0);
        return Estimate.of(new MeasurementMatrix(zero), zero);
      }
      double[] z = MathArrays.scale(1 / size, values);
      boolean cautious = isSuspect.test(observed);
      List<PriorMixture.Component> first =
          priors.condition(
              z,
              cautious
                  ? new PriorMixture.Caution(Math.max(2, z.length / EFFECTIVE_VALUES), 0)
                  : INDEPENDENT_ERRORS);
      List<PriorMixture.Component> last =
          cautious
                  || z.length > MOST_REFINED_EQUATIONS
                  || patches.depths.length > MOST_REFINED_PATCHES
              ? first
              : refined(z, first);
      PriorMixture.Component main =
          Collections.max(first, Comparator.comparingDouble(PriorMixture.Component::weight));
      String doubt =
          margins.size() > 1 && main.support() == margins.size() - 1
              ? "the change comes near the wall, where the error can be many times the expected one"
              : "";
      Estimate whole = average(last, size, each -> each.mean, each -> each.variance);
      return new Estimate(
          whole.matrix(),
          whole.deviations(),
          Optional.of(average(last, size, each -> each.localMean, each -> each.localVariance)),
          basis(main, cautious),
          doubt);
    }

    private static Estimate average(
        List<PriorMixture.Component> components,
        double size,
        Function<ConditionalGaussian.Posterior, double[]> means,
        Function<ConditionalGaussian.Posterior, double[]> variances) {
      double[] mean = PriorMixture.sum(components, each -> means.apply(each.posterior()));
      double[] between =
          PriorMixture.sum(
              components,
              each ->
                  Arrays.stream(MathArrays.ebeSubtract(means.apply(each.posterior()), mean))
                      .map(x -> x * x)
                      .toArray());
      // The priors' own variances differ by orders of magnitude, and in a plain mean the widest
      // would decide.
      double[] logWithin =
          PriorMixture.sum(
              components,
              each -> Arrays.stream(variances.apply(each.posterior())).map(Math::log).toArray());
      return Estimate.of(
          new MeasurementMatrix(Triangle.matrix(MathArrays.scale(size, mean))),
          Triangle.matrix(
              IntStream.range(0, mean.length)
                  .mapToDouble(e -> size * Math.sqrt(between[e] + Math.exp(logWithin[e])))
                  .toArray()));
    }

    /** A second pass, whose prior is large where the first found change. */
    private List<PriorMixture.Component> refined(double[] z, List<PriorMixture.Component> first) {
      double[] change = priors.change(first);
      double largest =
          Math.max(Double.MIN_NORMAL, Arrays.stream(change).map(Math::abs).max().orElseThrow());
      double[] before = PriorMixture.sum(first, each -> supports.get(each.support()));
      double[] weights =
          IntStream.range(0, change.length)
              .mapToDouble(
                  p ->
                      before[p] < FLOOR
                          ? 0
                          : Math.max(Math.abs(change[p]) / largest, FLOOR * before[p]))
              .toArray();
      return new PriorMixture(patches, List.of(weights), drift).condition(z, INDEPENDENT_ERRORS);
    }

    private String basis(PriorMixture.Component main, boolean cautious) {
      return (margins.isEmpty()
              ? "the given bound"
              : "a change "
                  + Math.round(100 * margins.get(main.support()))
                  + " % of the way in from the wall or deeper")
          + String.format(Locale.ROOT, ", noise of %.2g %%", 100 * main.relativeNoise())
          + (cautious ? ", and errors that may pass for signal" : "");
    }
  }
}
