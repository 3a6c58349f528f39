package eit.lacuna.bayesian;

import eit.lacuna.completion.Geometric;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.methods.CompletionMethod;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.shapes.FittedMatrix;
import eit.lacuna.shapes.Shapes;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Notice;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The default: a Bayesian and a sharp account of a frame, weighted by the errors that they expect.
 *
 * <p>The sharp account fits inclusions, and interpolates only what they leave. What is used depends
 * on the problem and the frame alone.
 */
public final class Combined implements CompletionMethod {
  /** Closer on ideal data than {@link Bayesian}'s, with error bars that hold nearly as often. */
  private static final double SHARPNESS = 0.6;

  /** Beyond this, preparing the Bayesian account takes minutes and gigabytes. */
  private static final int MOST_ELECTRODES = 72;

  /** A fit on more electrodes or cells takes too long for a default. */
  private static final int FEW_ELECTRODES = 32;

  private static final int FEW_CELLS = 50_000;

  /**
   * With 16 electrodes, a smaller expected error is not worth a second account. The limit grows
   * with the cost of a fit, as the cube of their number.
   */
  private static final double SMALL_ERROR = 0.01;

  /** But half that error is worth one if it is so many times the noise, since a fit removes it. */
  private static final double BEYOND_NOISE = 3;

  /** A change that is smooth with this probability needs no fit of inclusions. */
  private static final double SURELY = 0.95;

  /** The fit's relative error on clean simulations, and for each unit of noise. */
  private static final double OF_THE_MESH = 0.003;

  private static final double ABSORBED = 0.8;

  private static final Notice.Kind TOO_MANY =
      Notice.warning(
          "no-error-bars",
          "with over {limit} electrodes the gaps are filled by the paper's method, which gives no error bars and needs a tight bound");

  @Override
  public Description description() {
    return Description.of(
            "combined", "The default: bayesian, and shapes too where that helps; with error bars.")
        .offering(Offer.ERROR_BARS);
  }

  @Override
  public Prepared<Estimate> prepare(Problem problem, Settings settings) {
    if (problem.protocol().electrodes() > MOST_ELECTRODES) {
      Prepared<Estimate> geometric = new Geometric().prepare(problem, settings);
      return (observed, context) -> {
        context.notes().add(TOO_MANY.of(MOST_ELECTRODES));
        return geometric.apply(observed, context);
      };
    }
    var bayesian = new BayesianInterpolator(problem, SHARPNESS, true);
    if (!suitsShapes(problem)) {
      return bayesian;
    }
    Lazy<FittedMatrix> fit = new Lazy<>();
    double affordable = SMALL_ERROR * Math.pow(problem.protocol().electrodes() / 16.0, 3);
    return (observed, context) -> {
      Belief first = bayesian.belief(observed);
      double noise = BEYOND_NOISE * observed.reciprocityError().orElse(1);
      double small = Math.min(affordable, Math.max(SMALL_ERROR / 2, noise));
      // A fit to a real tank needs the size of its electrodes.
      if (first.local().estimate().expectedError() <= small
          || first.smoothness() > SURELY
          || (first.contacts().lacksSize() && first.contacts().real() > 0.5)) {
        return first.estimate();
      }
      Belief sharp = sharp(observed, fit.get(() -> new FittedMatrix(problem)), bayesian, first);
      double open = StatUtils.sum(first.local().variance());
      double share =
          (1 - first.smoothness()) * open / (open + StatUtils.sum(sharp.local().variance()));
      return first.or(withErrorsOfTheFit(sharp, observed), share).estimate();
    };
  }

  private static boolean suitsShapes(Problem problem) {
    return problem.mesh().dimension() == 2
        && problem.mesh().cellCount() <= FEW_CELLS
        && problem.protocol().electrodes() <= FEW_ELECTRODES
        && !problem.has(Problem.Doubt.ANOTHER_BODY)
        && FittedMatrix.suits(problem);
  }

  /** The contacts are those of the Bayesian account, which has seen the whole frame. */
  private static Belief sharp(
      Observation observed, FittedMatrix fit, BayesianInterpolator bayesian, Belief first) {
    Estimate fitted = fit.of(observed, first.contacts().real());
    Protocol protocol = observed.protocol();
    Belief rest =
        bayesian.belief(
            Observation.of(
                protocol,
                MathArrays.ebeSubtract(observed.values(), protocol.valuesOf(fitted.matrix()))));
    return new Belief(
        rest.whole().plus(Moments.exact(fitted.matrix().values())),
        rest.local().plus(Moments.exact(fitted.withoutDrift().matrix().values())),
        first.contacts(),
        0,
        fitted.basis(),
        "");
  }

  /**
   * What the inclusions have absorbed of the noise and the mesh's error does not show in what they
   * leave. In a real tank the contacts' error bars allow for that noise already.
   */
  private static Belief withErrorsOfTheFit(Belief sharp, Observation observed) {
    double noise = (1 - sharp.contacts().real()) * observed.reciprocityError().orElse(0);
    double share = Math.hypot(OF_THE_MESH, ABSORBED * noise);
    double[] sizes = MathArrays.scale(share, sharp.local().mean());
    var error = new Moments(new double[sizes.length], MathArrays.ebeMultiply(sizes, sizes));
    return new Belief(
        sharp.whole().plus(error),
        sharp.local().plus(error),
        sharp.contacts(),
        0,
        sharp.basis(),
        sharp.doubt());
  }

  /** The sharp account alone. */
  public static final class Sharp implements CompletionMethod {
    @Override
    public Description description() {
      return Description.of(
              "shapes",
              "The matrix of the inclusions that the shapes method fits; seconds a frame.")
          .offering(Offer.ERROR_BARS)
          .upTo(Shapes.MOST_ELECTRODES);
    }

    @Override
    public Prepared<Estimate> prepare(Problem problem, Settings settings) {
      var fit = new FittedMatrix(problem);
      var bayesian = new BayesianInterpolator(problem, SHARPNESS, true);
      return (observed, context) ->
          withErrorsOfTheFit(sharp(observed, fit, bayesian, bayesian.belief(observed)), observed)
              .estimate();
    }
  }
}
