package eit.lacuna.certified;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the assumptions that would let a proof begin, by trying each on the same data. */
final class Advice {
  private static final Notice.Kind BOUND =
      Notice.remark("help-bound", "a smaller bound, which keeps {distance:2} from the electrodes");
  private static final Notice.Kind FEATURE =
      Notice.remark("help-feature", "a ‹feature› of {radius}");
  private static final Notice.Kind CONTRAST =
      Notice.remark("help-contrast", "a ‹contrast› of just {contrast:2}");
  private static final Notice.Kind NOISE = Notice.remark("help-noise", "a ‹noise› of {noise:2}");
  private static final Notice.Kind MESH =
      Notice.remark(
          "help-mesh",
          "a finer mesh, since hardly a cell fits into a ball of the radius ‹feature›");

  private Advice() {}

  /** The mildest step of each kind that helps, and that the data do not refute. */
  static List<Notice> on(Derivation stuck) {
    Premises given = stuck.premises();
    Assumptions own = given.assumed();
    double weakest = own.weakest();
    double strongest = own.strongest();
    double middle = Math.sqrt(weakest * strongest);
    Predicate<Double> asFeature =
        radius -> helps(given, new Assumptions(weakest, strongest, own.noise(), radius));
    Predicate<Double> asContrast =
        contrast ->
            weakest != strongest
                && helps(given, new Assumptions(contrast, contrast, own.noise(), own.feature()));
    Predicate<Double> asNoise =
        noise ->
            noise > 0 && helps(given, new Assumptions(weakest, strongest, noise, own.feature()));
    Checker state = stuck.state;
    boolean isCoarse =
        state.kept.stream().filter(group -> state.balls.core(group).length == 0).count()
            > state.kept.cardinality() / 2;
    List<Supplier<Optional<Notice>>> kinds =
        List.of(
            () -> isCoarse ? Optional.of(MESH.of()) : Optional.empty(),
            () -> smallerBound(given),
            () -> first(FEATURE, asFeature, 1.5 * own.feature(), 2 * own.feature()),
            () -> first(CONTRAST, asContrast, middle),
            () -> first(NOISE, asNoise, own.noise() / 3, own.noise() / 10));
    return Parallel.map(kinds, Supplier::get).stream().flatMap(Optional::stream).toList();
  }

  private static Optional<Notice> first(
      Notice.Kind kind, Predicate<Double> helps, Double... steps) {
    return Stream.of(steps).filter(helps).findFirst().map(kind::of);
  }

  private static Optional<Notice> smallerBound(Premises given) {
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
      if (helps(new Premises(given.sensitivity(), bound, given.observed(), given.assumed()))) {
        return Optional.of(BOUND.of(distance));
      }
    }
    return Optional.empty();
  }

  private static boolean helps(Premises given, Assumptions other) {
    return helps(new Premises(given.sensitivity(), given.bound(), given.observed(), other));
  }

  private static boolean helps(Premises other) {
    Derivation tried = Search.region(other, Progress.NONE, 4 * ProofNotes.NOTHING);
    return !tried.isRefuted() && tried.excluded() >= ProofNotes.NOTHING;
  }
}
