package eit.lacuna.certified;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Finds the least change of each assumption that would let a proof begin, or lift a refutation, by
 * trying it on the same data.
 */
final class Advice {
  private static final Notice.Kind BOUND =
      Notice.remark("help-bound", "a smaller bound, which keeps {distance:2} from the electrodes");
  private static final Notice.Kind FEATURE =
      Notice.remark("help-feature", "a ‹feature› of {radius}");
  private static final Notice.Kind CONTRAST =
      Notice.remark("help-contrast", "a ‹contrast› of {weakest:2},{strongest:2}");
  private static final Notice.Kind NOISE = Notice.remark("help-noise", "a ‹noise› of {noise:2}");
  private static final Notice.Kind SLENDERNESS =
      Notice.remark("help-slenderness", "a ‹slenderness› of {slenderness:2}");
  private static final Notice.Kind DRIFT = Notice.remark("help-drift", "a ‹drift› of {drift:2}");
  private static final Notice.Kind MESH =
      Notice.remark(
          "help-mesh",
          "a finer mesh, since hardly a cell fits into a ball of the radius ‹feature›");

  private final Premises given;
  private final Assumptions own;
  private final Predicate<Premises> helps;

  private Advice(Premises given, Predicate<Premises> helps) {
    this.given = given;
    this.helps = helps;
    own = given.assumed();
  }

  /** The mildest step of each kind that helps, and that the data do not refute. */
  static List<Notice> on(Derivation stuck) {
    Predicate<Premises> stands = other -> !Search.region(other, Progress.NONE, 1).isRefuted();
    Predicate<Premises> begins =
        other -> Search.region(other, Progress.NONE, 4 * Derivation.NOTHING).locates();
    List<Supplier<Optional<Notice>>> kinds =
        stuck.isRefuted()
            ? new Advice(stuck.premises(), stands).weaker()
            : new Advice(stuck.premises(), begins).stronger(stuck.state);
    return Parallel.map(kinds, Supplier::get).stream().flatMap(Optional::stream).toList();
  }

  private List<Supplier<Optional<Notice>>> stronger(Checker state) {
    double[] ones = DoubleStream.generate(() -> 1).limit(state.support.cells.length).toArray();
    double[] filled = state.balls.sums(state.support.cells, ones);
    boolean isCoarse =
        state.kept.stream().filter(group -> filled[group] < 1).count()
            > state.kept.cardinality() / 2;
    double middle = Math.sqrt(own.weakest() * own.strongest());
    return List.of(
        () -> isCoarse ? Optional.of(MESH.of()) : Optional.empty(),
        () -> first(SLENDERNESS, DoubleStream.of(3, 2, 1.5).filter(q -> q < own.slenderness())),
        this::smallerBound,
        () -> first(FEATURE, DoubleStream.of(1.5 * own.feature(), 2 * own.feature())),
        () -> contrast(middle, middle),
        () -> first(NOISE, DoubleStream.of(own.noise() / 3, own.noise() / 10)),
        () -> first(DRIFT, DoubleStream.of(own.drift() / 2, 0)));
  }

  private List<Supplier<Optional<Notice>>> weaker() {
    double noise = Math.max(1.5 * own.noise(), 1e-4);
    double widest = own.isConductive() ? Assumptions.MOST_CONTRAST : 1 / Assumptions.MOST_CONTRAST;
    return List.of(
        () -> first(NOISE, DoubleStream.iterate(noise, each -> each < 0.5, each -> 1.5 * each)),
        () ->
            first(
                SLENDERNESS, DoubleStream.of(1.5, 2, 3, 5, 10).filter(q -> q > own.slenderness())),
        () -> first(DRIFT, DoubleStream.of(0.01, 0.02, 0.05, 0.1).filter(d -> d > own.drift())),
        () -> first(FEATURE, DoubleStream.of(0.7 * own.feature(), 0.5 * own.feature())),
        () ->
            contrast(Math.sqrt(own.weakest()), own.strongest())
                .or(() -> contrast(own.weakest(), widest))
                .or(() -> contrast(1 / own.weakest(), 1 / own.strongest())));
  }

  private Optional<Notice> contrast(double weakest, double strongest) {
    var other =
        new Assumptions(
            weakest, strongest, own.noise(), own.feature(), own.slenderness(), own.drift());
    return helps(given.bound(), other)
        ? Optional.of(CONTRAST.of(weakest, strongest))
        : Optional.empty();
  }

  /** With the number changed that a kind of advice names. */
  private Assumptions changed(Notice.Kind kind, double value) {
    return new Assumptions(
        own.weakest(),
        own.strongest(),
        kind.equals(NOISE) ? value : own.noise(),
        kind.equals(FEATURE) ? value : own.feature(),
        kind.equals(SLENDERNESS) ? value : own.slenderness(),
        kind.equals(DRIFT) ? value : own.drift());
  }

  /** Each step is tried with the two digits that the user is told. */
  private Optional<Notice> first(Notice.Kind kind, DoubleStream steps) {
    return steps
        .mapToObj(step -> new BigDecimal(step, new MathContext(2)).doubleValue())
        .filter(step -> helps(given.bound(), changed(kind, step)))
        .findFirst()
        .map(kind::of);
  }

  private Optional<Notice> smallerBound() {
    Mesh mesh = given.sensitivity().mesh();
    List<Point> electrodes = mesh.electrodeCentres();
    IntToDoubleFunction depth =
        cell ->
            electrodes.stream().mapToDouble(mesh.centroid(cell)::distanceTo).min().orElseThrow();
    DoubleSummaryStatistics range = given.bound().stream().mapToDouble(depth).summaryStatistics();
    for (double step : List.of(0.125, 0.25, 0.375)) {
      double distance = range.getMin() + step * (range.getMax() - range.getMin());
      CellSet bound =
          CellSet.of(given.bound().stream().filter(cell -> depth.applyAsDouble(cell) >= distance));
      if (helps(bound, own)) {
        return Optional.of(BOUND.of(distance));
      }
    }
    return Optional.empty();
  }

  private boolean helps(CellSet bound, Assumptions other) {
    return !(bound.equals(given.bound()) && other.equals(own))
        && helps.test(
            new Premises(given.model, given.sensitivity(), bound, given.observed(), other));
  }
}
