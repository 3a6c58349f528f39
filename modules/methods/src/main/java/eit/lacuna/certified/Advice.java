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
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
    double middle = Math.sqrt(own.weakest() * own.strongest());
    Checker state = stuck.state;
    boolean isCoarse =
        state.kept.stream().filter(group -> state.balls.core(group).length == 0).count()
            > state.kept.cardinality() / 2;
    List<Supplier<Optional<Notice>>> kinds =
        List.of(
            () -> Optional.of(MESH.of()).filter(unused -> isCoarse),
            () -> smallerBound(given),
            () ->
                Stream.of(1.5 * own.feature(), 2 * own.feature())
                    .filter(
                        radius ->
                            helps(
                                given,
                                new Assumptions(
                                    own.weakest(), own.strongest(), own.noise(), radius)))
                    .findFirst()
                    .map(FEATURE::of),
            () ->
                Optional.of(CONTRAST.of(middle))
                    .filter(
                        unused ->
                            own.weakest() != own.strongest()
                                && helps(
                                    given,
                                    new Assumptions(middle, middle, own.noise(), own.feature()))),
            () ->
                Stream.of(own.noise() / 3, own.noise() / 10)
                    .filter(
                        noise ->
                            noise > 0
                                && helps(
                                    given,
                                    new Assumptions(
                                        own.weakest(), own.strongest(), noise, own.feature())))
                    .findFirst()
                    .map(NOISE::of));
    return Parallel.map(kinds, Supplier::get).stream().flatMap(Optional::stream).toList();
  }

  private static Optional<Notice> smallerBound(Premises given) {
    Mesh mesh = given.sensitivity().mesh();
    List<Point> electrodes =
        IntStream.range(0, mesh.electrodes().size()).mapToObj(mesh::electrodeCentre).toList();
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
