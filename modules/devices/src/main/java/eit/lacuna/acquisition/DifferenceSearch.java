package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.CLEAR_SIGN;
import static eit.lacuna.acquisition.ReadingLimits.CLOSE;
import static eit.lacuna.acquisition.ReadingLimits.FEWEST_FOR_BOTH_SIGNS;
import static eit.lacuna.acquisition.ReadingLimits.MOST_SEARCHED_BY_RECIPROCITY;
import static eit.lacuna.acquisition.ReadingLimits.SAME_SIGN;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Settles how frames with no reference are to be read, by their reciprocity, and checks that they
 * are differences.
 */
final class DifferenceSearch {

  private final Candidates data;
  private final DeviceSettings settings;
  private final Notices notes;

  DifferenceSearch(Candidates data, Notices notes) {
    this.data = data;
    settings = data.settings;
    this.notes = notes;
  }

  Reading run() {
    List<Reading> usual = data.usual(settings.electrodes);
    Ranking ranking = Ranking.byFrames(usual, Evidence::reciprocity, settings);
    boolean stated = settings.driveSkip.isPresent() || settings.measureSkip.isPresent();
    List<Reading> others =
        ranking.isBeyondDoubt()
            ? List.of()
            : data.others(scheme -> stated || scheme.isSymmetric()).stream()
                .filter(reading -> stated || reading.electrodes() <= MOST_SEARCHED_BY_RECIPROCITY)
                .toList();
    ranking = ranking.unlessBeatenBy(Ranking.byFrames(others, Evidence::reciprocity, settings));
    Optional<Reading> winner = ranking.winner();
    if (settings.absolute != DeviceSettings.Absolute.ACCEPT) {
      checkIsDifference(winner.map(List::of).orElse(usual), ranking.score() < CLOSE);
    }
    ranking.tell(winner, "reciprocity error", notes.about(data.source));
    if (winner.isPresent()) {
      return winner.get();
    }
    List<Reading> left =
        ranking.isAcceptable() ? ranking.contenders() : usual.isEmpty() ? others : usual;
    if (left.isEmpty()) {
      throw data.others(scheme -> true).isEmpty()
          ? data.misfitting(settings.electrodes)
          : new BadInputException(
              data.source,
              "its size fits only protocols that a difference cannot tell apart",
              "Give ‹drive-skip› with ‹measure-skip› or ‹single-ended›.");
    }
    // Smoothness decides only where reciprocity has nothing to say.
    Ranking bySmoothness =
        Ranking.byFrames(
            ranking.isAcceptable()
                ? List.of()
                : Candidates.preferring(usual, Reading::followsTheContract),
            frame ->
                frame.protocol().isAdjacent() && frame.reciprocityError().isEmpty()
                    ? Evidence.roughness(frame)
                    : 1,
            settings);
    Optional<Reading> smoothest = bySmoothness.winner();
    bySmoothness.tell(smoothest, "roughness", notes.about(data.source));
    return smoothest.orElseGet(() -> data.withoutEvidence(left, notes));
  }

  private void checkIsDifference(List<Reading> likely, boolean reciprocal) {
    Ranking asRead =
        Ranking.byFrames(
            likely.stream().filter(DifferenceSearch::hasSmallSkip).toList(),
            this::unlikeTheModel,
            settings);
    Optional<Ranking.Scored> found = asRead.best();
    if (!asRead.isAcceptable()) {
      Predicate<Scheme> wanted =
          scheme -> scheme.isSymmetric() || (!reciprocal && scheme.measureSkip() <= 0);
      List<Reading> others =
          data.others(wanted).stream().filter(each -> !reciprocal || hasSmallSkip(each)).toList();
      Ranking otherwise = Ranking.byFrames(others, this::unlikeTheModel, settings);
      found = otherwise.best().filter(best -> best.score() < CLOSE);
    }
    if (found.isEmpty()) {
      if (likely.stream().anyMatch(this::hasOneSign)) {
        notes.add(ReadingNotes.ONE_SIGN.of(data.source));
      }
      return;
    }
    Ranking.Scored best = found.get();
    Protocol protocol = best.reading().protocol();
    boolean sure =
        asRead.isAcceptable()
            ? best.score() < CLOSE || protocol.isAdjacent() || protocol.isMostlyDriven()
            : !reciprocal;
    if (settings.absolute == DeviceSettings.Absolute.REFUSE
        && sure
        && !isConductiveChange(best.reading())) {
      throw new BadInputException(
          data.source,
          "looks like absolute voltages, not a difference: it is within "
              + Wording.percent(best.score())
              + " of the model's",
          ReadingNotes.NEEDS_REFERENCE
              + " ‹absolute› images one frame by itself. If it is a difference after all, add ‹difference›.");
    }
    notes.add(ReadingNotes.ABSOLUTE.of(data.source, best.score()));
  }

  /**
   * With uneven gains absolute voltages fit no model, but under many adjacent pairs a difference
   * has both signs.
   */
  private boolean hasOneSign(Reading reading) {
    return reading.protocol().isAdjacent()
        && reading.electrodes() >= FEWEST_FOR_BOTH_SIGNS
        && reading
            .visibleSample(settings)
            .map(frame -> Arrays.stream(frame.values()).summaryStatistics())
            .allMatch(range -> range.getCount() > 0 && range.getMin() * range.getMax() > 0);
  }

  private static boolean hasSmallSkip(Reading reading) {
    Scheme scheme = reading.arrangement().scheme().orElse(Scheme.ADJACENT);
    int skip = Math.min(scheme.driveSkip(), scheme.measureSkip());
    return 4 * skip < Math.max(1, reading.electrodes() - 4);
  }

  private double unlikeTheModel(Observation frame) {
    MeasurementMatrix model = settings.roughModel(frame.protocol().electrodes());
    Evidence.Fit fit = Evidence.fitToModel(frame, model);
    double[] values = frame.values();
    double[] expected = frame.protocol().valuesOf(model);
    double size = MathArrays.safeNorm(expected) / Math.sqrt(expected.length);
    int[] clear =
        IntStream.range(0, values.length)
            .filter(i -> Math.abs(expected[i]) > CLEAR_SIGN * size)
            .toArray();
    long same =
        Arrays.stream(clear)
            .filter(i -> fit.unsigned() || values[i] * expected[i] * fit.gain() > 0)
            .count();
    return same >= SAME_SIGN * clear.length ? fit.misfit() : 1;
  }

  /**
   * A whole matrix in Lacuna's own form has a negative diagonal only if it is the difference of a
   * conductive change.
   */
  private static boolean isConductiveChange(Reading reading) {
    if (!reading.followsTheContract() || !reading.protocol().isAdjacent()) {
      return false;
    }
    Matrix whole = reading.near(0).part(Part.REAL).entries().values();
    return whole.trace() < 0
        && Matrix.of(1, whole.rows(), (i, j) -> 1).times(whole).frobeniusNorm()
            < 1e-6 * whole.frobeniusNorm();
  }
}
