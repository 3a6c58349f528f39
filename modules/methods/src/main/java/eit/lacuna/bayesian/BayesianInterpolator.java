package eit.lacuna.bayesian;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Bayesian interpolation, prepared for a protocol; modules/methods/interpolation.md has the
 * details.
 *
 * <p>The first pass uses priors that know nothing of the frame. Its error lies in so few directions
 * that its own variance is a poor guide to any one frame. So further passes, whose prior is large
 * only where change was found, make a better estimate, and the distance between the two measures
 * the error, as in an embedded Runge–Kutta pair.
 */
final class BayesianInterpolator implements Prepared<Estimate> {
  /** Preparing grows as m⁶, and takes minutes and gigabytes at this size. */
  static final int MOST_ELECTRODES = 84;

  /** The candidates for the bound, as distances from the wall. */
  private static final List<Double> MARGINS = List.of(0.5, 0.4, 0.3, 0.2, 0.1);

  /** The margin of the support that fills all patches evenly. */
  private static final double NO_MARGIN = -1;

  /** The width over which a bound fades out. */
  private static final double FADE = 0.15;

  private static final int FURTHER_PASSES = 2;

  /** Further passes prepare anew for every frame. Up to these sizes that is quick. */
  private static final int FEW_EQUATIONS = 300;

  private static final int FEW_PATCHES = 1000;

  /**
   * Up to this size they take seconds, which a frame is worth if its gaps cost more than this.
   * Beyond it no {@link SmoothChange} is tried either.
   */
  private static final int MOST_REFINED_EQUATIONS = 1200;

  private static final double NOTABLE_ERROR = 1e-3;

  /** The share of its first prior that a patch keeps, however little change it showed. */
  private static final double FLOOR = 0.003;

  /** A patch with less of the first prior is outside the bound. */
  private static final double OUTSIDE = 0.01;

  /** With systematic errors the first pass is poor, so the result goes so many times as far. */
  private static final double STRIDE = 4;

  /** They bridge gaps of this share of the values, and cannot be trusted with twice as much. */
  private static final double BRIDGED = 0.28;

  private final Patches patches;

  /** The derivative of U for a relative change of the whole background. */
  private final MeasurementMatrix drift;

  private final DeviceErrors device;
  private final boolean hidesContacts;
  private final double sharpness;
  private final boolean isThorough;
  private final boolean lacksSize;

  private final List<Double> margins;

  private final List<double[]> supports;
  private final PriorMixture priors;
  private final SmoothChange smooth;

  /**
   * Prepares for a problem.
   *
   * @param sharpness how far the result lies on the way from the first pass to the last
   * @param isThorough whether it tries a {@link SmoothChange} too, and on a real device two priors
   *     in the further passes
   */
  BayesianInterpolator(Problem problem, double sharpness, boolean isThorough) {
    List<Patch> pieces = Patchwork.of(problem);
    Protocol protocol = problem.protocol();
    if (protocol.equations().count() == 0) {
      throw new BadInputException(
          "the measurements",
          "no entry is left to interpolate from",
          "Give data from at least four working electrodes.");
    }
    this.sharpness = sharpness;
    this.isThorough = isThorough;
    lacksSize = problem.has(Problem.Doubt.ELECTRODE_SIZE);
    patches = new Patches(pieces, protocol.equations());
    drift =
        new MeasurementMatrix(
            problem.sensitivity().derivative(problem.reference().background()::at));
    boolean suspected = problem.has(Problem.Doubt.SYSTEMATIC_ERRORS);
    device = new DeviceErrors(protocol, suspected);
    hidesContacts = !protocol.hasDriven();
    margins = margins(problem.statedBound().isPresent());
    supports = margins.stream().map(this::fadingAt).toList();
    // Simulated solids choose the least nonlinearity anyway, and each prior takes seconds there.
    boolean isLinear = problem.mesh().dimension() == 3 && !suspected;
    List<Double> nonlinearities = isLinear ? PriorMixture.LINEAR : PriorMixture.NONLINEARITIES;
    priors = new PriorMixture(patches, /* isSmooth= */ false, supports, nonlinearities, drift);
    smooth = new SmoothChange(patches, drift);
  }

  /** A stated bound rules out what lies outside it; the change may still lie deeper. */
  private List<Double> margins(boolean isBoundStated) {
    List<Double> found = new ArrayList<>();
    for (double margin : MARGINS) {
      if (Arrays.stream(patches.depths).anyMatch(depth -> depth > margin)
          && (!isBoundStated || Arrays.stream(patches.depths).anyMatch(depth -> depth < margin))) {
        found.add(margin);
      }
    }
    if (isBoundStated || found.isEmpty()) {
      found.add(NO_MARGIN);
    }
    return found;
  }

  /** The mean and the deviations of V given the values. */
  @Override
  public Estimate apply(Observation observed, Context context) {
    return belief(observed).estimate();
  }

  Belief belief(Observation observed) {
    double[] values = patches.equations.rightSide(observed);
    double size = MathArrays.safeNorm(values);
    if (size == 0) {
      Moments zero = Moments.exact(drift.values().times(0));
      return new Belief(zero, zero, new Contacts(0, 0, false, lacksSize, false), 0, "", "");
    }
    double[] z = MathArrays.scale(1 / size, values);
    DeviceErrors.Evidence errors = device.in(observed);
    double caution = errors.caution();
    List<PriorMixture.Component> first = priors.condition(z, errors);
    PriorMixture.Component main = PriorMixture.likeliest(first);
    Moments whole = Moments.of(first, each -> each.whole());
    Moments local = Moments.of(first, each -> each.local());
    if (isWorthRefining(whole, main.levels().relativeNoise(), caution)) {
      List<PriorMixture.Component> last = refined(z, errors, first);
      double share = Math.min(1, sharpness * (1 + caution * (STRIDE - 1)));
      whole = whole.towards(Moments.of(last, each -> each.whole()), share, blindness());
      local = local.towards(Moments.of(last, each -> each.local()), share, blindness());
    }
    // Ideal experiments hardly ever drift, so a drift shows a real tank too.
    double real = Math.max(caution, errors.relevance() * main.levels().ofDrift());
    boolean isNearWall =
        margins.size() > 1 && main.support() == margins.size() - 1 && !fillsTheBound(main);
    var usual =
        new Belief(
            whole.times(size),
            local.times(size),
            new Contacts(
                errors.noise() * observed.typicalSize(),
                hidesContacts ? real : 0,
                hidesContacts,
                lacksSize,
                isNearWall),
            0,
            basis(main, caution > 0.5),
            isNearWall
                ? "the change comes near the wall, where the error can be many times the expected one"
                : "");
    boolean maySmooth = isThorough && z.length <= MOST_REFINED_EQUATIONS;
    return maySmooth ? smooth.or(usual, main.levels().logTotal, z, size, errors) : usual;
  }

  /** Further passes find no change where no electrode works, and then wrongly rule it out. */
  private double blindness() {
    int m = drift.electrodes();
    double missing = 1 - patches.equations.count() / (m * (m - 3) / 2.0);
    return Math.max(0, Math.min(1, missing / BRIDGED - 1));
  }

  private double[] fadingAt(double margin) {
    return Arrays.stream(patches.depths)
        .map(depth -> Math.max(0, Math.min(1, (depth - margin) / FADE + 1.0 / 3)))
        .toArray();
  }

  private boolean isWorthRefining(Moments first, double relativeNoise, double caution) {
    int equations = patches.equations.count();
    return (equations <= FEW_EQUATIONS && patches.depths.length <= FEW_PATCHES)
        || (equations <= MOST_REFINED_EQUATIONS
            && (1 - caution) * first.estimate().expectedError()
                > Math.max(NOTABLE_ERROR, 4 * relativeNoise));
  }

  private List<PriorMixture.Component> refined(
      double[] z, DeviceErrors.Evidence errors, List<PriorMixture.Component> first) {
    double[] bound = PriorMixture.sum(first, each -> supports.get(each.support()));
    List<Double> nonlinearity = List.of(PriorMixture.likeliest(first).nonlinearity());
    // A real tank's objects are metal or plastic, for which a narrower prior may be likelier.
    List<Double> powers = isThorough && errors.caution() > 0.5 ? List.of(2.0, 1.0) : List.of(1.0);
    PriorMixture prior = priors;
    List<PriorMixture.Component> found = first;
    for (int pass = 0; pass < FURTHER_PASSES; pass++) {
      double[] change = prior.change(found);
      List<double[]> narrower =
          powers.stream().map(power -> focused(change, power, bound)).toList();
      prior = new PriorMixture(patches, /* isSmooth= */ false, narrower, nonlinearity, drift);
      found = prior.condition(z, errors);
    }
    return found;
  }

  private static double[] focused(double[] change, double power, double[] bound) {
    double largest =
        Math.max(Double.MIN_NORMAL, Arrays.stream(change).map(Math::abs).max().orElseThrow());
    return IntStream.range(0, change.length)
        .mapToDouble(
            p ->
                bound[p] < OUTSIDE
                    ? 0
                    : Math.max(Math.pow(Math.abs(change[p]) / largest, power), FLOOR * bound[p]))
        .toArray();
  }

  private boolean fillsTheBound(PriorMixture.Component main) {
    return margins.get(main.support()) == NO_MARGIN;
  }

  private String basis(PriorMixture.Component main, boolean cautious) {
    return (fillsTheBound(main)
            ? "the given bound"
            : "a change "
                + Math.round(100 * margins.get(main.support()))
                + " % of the way in from the wall or deeper")
        + String.format(Locale.ROOT, ", noise of %.2g %%", 100 * main.levels().relativeNoise())
        + (cautious ? ", and errors that may pass for signal" : "");
  }
}
