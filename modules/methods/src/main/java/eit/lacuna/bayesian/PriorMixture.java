package eit.lacuna.bayesian;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The average of the posteriors under several priors, weighted by how well each explains the data.
 *
 * <p>The priors form a grid of supports and nonlinearities. A frame starts in its middle and climbs
 * to the nearest peak of the evidence, so it needs about half of them. A prior is prepared when a
 * frame first reaches it.
 */
final class PriorMixture {
  /** a, the weight of the two-sided prior beside the linear one. */
  static final List<Double> NONLINEARITIES = List.of(1e-4, 3e-3, 3e-2, 1.0);

  static final List<Double> LINEAR = NONLINEARITIES.subList(0, 1);

  /** A prior with less than this share of the best one's weight is left out. */
  private static final double NEGLIGIBLE = 0.03;

  /**
   * How much less likely, as a logarithm, a real body is to follow the linear model almost exactly.
   */
  private static final double TOO_LINEAR = 9;

  /** The same for the widest support, which can explain a device's errors as signal. */
  private static final double TOO_WIDE = 2;

  /** A smooth prior says so much that it is never quite right, so its log evidence is cut so. */
  static final double SMOOTH_TEMPERATURE = 8;

  /** A prior's share of the mixture, and its posterior. */
  record Component(int support, double nonlinearity, double weight, Weights levels) {}

  private record Place(int support, int nonlinearity) {
    boolean isNear(Place other) {
      return Math.abs(support - other.support) + Math.abs(nonlinearity - other.nonlinearity) <= 1;
    }
  }

  private record Visit(Place place, Weights weights, double logWeight) {}

  private final Patches patches;
  private final boolean isSmooth;
  private final List<double[]> supports;
  private final List<Double> nonlinearities;
  private final double[] drift;
  private final double[] observedDrift;
  private final List<Place> grid;
  private final Memo<Integer, Covariance> linear = new Memo<>();
  private final Memo<Integer, Covariance> twoSided = new Memo<>();
  private final Memo<Place, ConditionalGaussian> gaussians = new Memo<>();

  /**
   * Each support gives the standard deviation of the change on every patch; the widest is last. A
   * smooth change is that of {@link Patches#smooth}.
   */
  PriorMixture(
      Patches patches,
      boolean isSmooth,
      List<double[]> supports,
      List<Double> nonlinearities,
      MeasurementMatrix drift) {
    this.nonlinearities = nonlinearities;
    this.patches = patches;
    this.isSmooth = isSmooth;
    this.supports = supports;
    double[] observed = patches.equations.apply(drift.values());
    double size = MathArrays.safeNorm(observed) / Math.sqrt(observed.length);
    this.drift = MathArrays.scale(1 / size, Triangle.of(drift.values()));
    observedDrift = MathArrays.scale(1 / size, observed);
    int columns = nonlinearities.size();
    grid =
        IntStream.range(0, supports.size() * columns)
            .mapToObj(i -> new Place(i / columns, i % columns))
            .toList();
  }

  /**
   * The components that matter, with weights that sum to 1.
   *
   * @param z the equations' values, of norm 1
   */
  List<Component> condition(double[] z, DeviceErrors.Evidence errors) {
    Comparator<Visit> byWeight = Comparator.comparingDouble(Visit::logWeight);
    List<Visit> visits = new ArrayList<>();
    List<Place> open = new ArrayList<>(grid);
    Place best = new Place(supports.size() / 2, nonlinearities.size() / 2);
    for (List<Place> next = around(best, open); !next.isEmpty(); next = around(best, open)) {
      open.removeAll(next);
      visits.addAll(Parallel.map(next, place -> visit(place, z, errors)));
      best = Collections.max(visits, byWeight).place();
    }
    double top = Collections.max(visits, byWeight).logWeight();
    List<Visit> kept =
        visits.stream().filter(each -> each.logWeight() >= top + Math.log(NEGLIGIBLE)).toList();
    double total = kept.stream().mapToDouble(each -> Math.exp(each.logWeight() - top)).sum();
    return kept.stream()
        .map(
            each ->
                new Component(
                    each.place().support(),
                    nonlinearities.get(each.place().nonlinearity()),
                    Math.exp(each.logWeight() - top) / total,
                    each.weights()))
        .toList();
  }

  private List<Place> around(Place centre, List<Place> open) {
    return open.stream().filter(place -> place.isNear(centre)).toList();
  }

  private Visit visit(Place place, double[] z, DeviceErrors.Evidence errors) {
    var weights = new Weights(gaussians.get(place, () -> prepare(place)).fit(z), errors);
    double penalty =
        (place.nonlinearity() == 0 ? TOO_LINEAR : 0)
            + (place.support() == supports.size() - 1 ? TOO_WIDE : 0);
    double evidence = weights.logTotal / (isSmooth ? SMOOTH_TEMPERATURE : 1);
    return new Visit(place, weights, evidence - errors.caution() * penalty);
  }

  /** The conductivity change on each patch that a mixture implies, up to its sign. */
  double[] change(List<Component> components) {
    return sum(
        components,
        each ->
            patches.change(
                supports.get(each.support()),
                MathArrays.scale(linear(each.support()).scale(), each.levels().alpha())));
  }

  static Component likeliest(List<Component> components) {
    return Collections.max(components, Comparator.comparingDouble(Component::weight));
  }

  static double[] sum(List<Component> components, Function<Component, double[]> value) {
    return components.stream()
        .map(each -> MathArrays.scale(each.weight(), value.apply(each)))
        .reduce(MathArrays::ebeAdd)
        .orElseThrow();
  }

  private ConditionalGaussian prepare(Place place) {
    int support = place.support();
    return new ConditionalGaussian(
        linear(support)
            .plus(
                nonlinearities.get(place.nonlinearity()),
                twoSided.get(support, () -> patches.twoSided(supports.get(support)))),
        drift,
        observedDrift,
        Weights.NOISE_LEVELS,
        Weights.DRIFTS);
  }

  private Covariance linear(int support) {
    double[] own = supports.get(support);
    return linear.get(support, () -> isSmooth ? patches.smooth(own) : patches.linear(own));
  }
}
