package eit.lacuna.acquisition;

import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.repair.AdjacentMatrices;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Settles how frames with no reference are to be read, and checks that they are differences. */
final class DifferenceSearch {

  /**
   * Under a large skip, a central change of about this radius looks most like absolute voltages.
   */
  private static final double CENTRAL = 0.75;

  /** Readings within these odds of the best are judged again, but no more than so many. */
  private static final double DOUBTFUL = 100;

  private static final int MOST_RIVALS = 16;

  private final Candidates data;
  private final DeviceSettings settings;
  private final Notices notes;

  DifferenceSearch(Candidates data, Notices notes) {
    this.data = data;
    settings = data.settings;
    this.notes = notes;
  }

  /**
   * The reading.
   *
   * @throws BadInputException if none fits, several do, or the frames are absolute and refused
   */
  Reading run() {
    Ranking ranking = rank();
    if (settings.absolute != DeviceSettings.Absolute.ACCEPT) {
      checkIsDifference(ranking);
    }
    if (ranking.entries().isEmpty()) {
      throw data.others(scheme -> true).isEmpty()
          ? data.misfitting(settings.electrodes)
          : new BadInputException(
              data.source,
              "its size fits only protocols that a difference cannot tell apart",
              "Give ‹drive-skip› with ‹measure-skip› or ‹single-ended›.");
    }
    Reading reading =
        ranking.fitting().isPresent()
            ? ranking.decide(data.source, "roughness", notes)
            : data.withoutEvidence(ranking, notes);
    if (reading.arrangement().isPlainMatrix()
        && reading.protocol().isAdjacent()
        && !settings.namesTheProtocol()) {
      checkIsAdjacent(reading);
    }
    return reading;
  }

  /** A whole matrix is presumed adjacent, unless its values speak for a skip on one ring. */
  private void checkIsAdjacent(Reading reading) {
    Point ring =
        settings
            .body
            .map(own -> Box.around(own.mesh().electrodeCentres().stream()).extent())
            .orElse(Point.ORIGIN);
    OptionalInt skip =
        SkipEvidence.of(strongest(reading).visible(settings, true).entries().values());
    if (skip.isPresent() && ring.z() <= 0.01 * ring.norm()) {
      throw new BadInputException(
          data.source,
          "its values sum to zero round the cycles of pairs with a skip such as "
              + skip.getAsInt()
              + ", which adjacent pairs do not explain",
          "State the device's ‹skip›, which is 0 for adjacent pairs.");
    }
    notes.add(ReadingNotes.ADJACENT_ASSUMED.of());
  }

  /** Only reciprocity tells one skip from another, so drives and measurements have the same. */
  Ranking rank() {
    boolean stated = settings.driveSkip.isPresent() || settings.measureSkip.isPresent();
    Ranking first =
        Ranking.of(data.usual(settings.electrodes), this::judge, settings)
            .with(data.others(scheme -> stated || scheme.isSymmetric()), this::judge);
    // Lists under other skips are in nearly the same order, which neighbours alone tell badly.
    List<Ranking.Entry> close =
        first.entries().stream()
            .takeWhile(each -> each.odds() > first.entries().get(0).odds() - DOUBTFUL)
            .limit(MOST_RIVALS)
            .toList();
    return close.size() > 1
            && first.fitting().isPresent()
            && close.stream()
                .map(Ranking.Entry::reading)
                .allMatch(DifferenceSearch::isShortListOfPairs)
        ? new Ranking(Parallel.map(close, this::withSecondOpinion), settings)
        : first;
  }

  /**
   * A random field sees more under noise and minds wild values more, so the two have an equal say.
   */
  private Ranking.Entry withSecondOpinion(Ranking.Entry first) {
    Reading reading = first.reading();
    int skip = reading.arrangement().scheme().orElseThrow().driveSkip();
    double second =
        RandomChange.odds(seen(strongest(reading)), skip) + Odds.prior(reading, features(reading));
    return new Ranking.Entry(reading, (first.odds() + second) / 2, first.fit());
  }

  private static boolean isShortListOfPairs(Reading reading) {
    return reading.electrodes() <= RandomChange.MOST_ELECTRODES
        && reading.arrangement().scheme().filter(Scheme::isSymmetric).isPresent()
        && !reading.protocol().hasDriven();
  }

  /** Whether the values, under an entry's reading, are absolute voltages and no change. */
  boolean isAbsolute(Ranking.Entry entry) {
    return judgeAsVoltages(entry.reading()).odds() > 0;
  }

  /** A reading is judged by its strongest frame, since one with no change is all noise. */
  private Voltages strongest(Reading reading) {
    return reading
        .sample()
        .max(Comparator.comparingDouble(frame -> frame.visible(settings).norm()))
        .orElseThrow();
  }

  /** With the driven values and the bad electrodes, so that every skip explains the same values. */
  private Observation seen(Voltages frame) {
    return frame.part(frame.keeping(settings.usable(frame.protocol, true)).strongerPart());
  }

  private Ranking.Entry judge(Reading reading) {
    Voltages strongest = strongest(reading);
    Observation seen = seen(strongest);
    Likelihood.Fit fit = new Likelihood(seen).asChange();
    double saving = fit.saving();
    if (reading.arrangement().scheme().isEmpty() && !reading.protocol().isAdjacent()) {
      // Patterns of any kind are redundant by superposition, and have no neighbours.
      saving = -Math.log(Math.hypot(seen.reciprocityError().orElse(1), Likelihood.FLOOR));
    }
    return new Ranking.Entry(
        reading, Odds.ofChanges(reading, saving, features(reading)) + Odds.ofGaps(strongest), fit);
  }

  /** Only the places of the gaps in a list can show a skip; other layouts are presumed adjacent. */
  private int features(Reading reading) {
    boolean showsSkip =
        reading
            .arrangement()
            .layout()
            .filter(Set.of(Layout.FIXED, Layout.ROTATED)::contains)
            .isPresent();
    return reading.arrangement().isUsual() || data.isStated() ? 0 : showsSkip ? 1 : 2;
  }

  private Ranking.Entry judgeAsVoltages(Reading reading) {
    int m = reading.electrodes();
    var seen = new Likelihood(reading.typical().visible(settings));
    Likelihood.Fit fit = seen.of(settings.roughModel(m));
    double[] central =
        seen.protocol.valuesOf(AdjacentMatrices.ofPotentials(m, RandomChange.coupling(m, CENTRAL)));
    double saving =
        fit.ofBody()
            - Math.max(
                seen.of(central, false).ofBody(), seen.of(new double[central.length]).ofBody());
    return new Ranking.Entry(reading, Odds.ofVoltages(reading, saving, 0), fit);
  }

  private void checkIsDifference(Ranking ranking) {
    // Reciprocal values have the same pairs for drives and measurements.
    boolean reciprocal =
        ranking.best().filter(best -> best.fit().noise() < best.fit().misfit() / 2).isPresent();
    Optional<Ranking.Entry> absolute =
        ranking
            .narrowed(Integer.MAX_VALUE, this::judgeAsVoltages)
            .with(
                data.others(
                    scheme -> !reciprocal && !scheme.isSymmetric() && scheme.measureSkip() <= 0),
                this::judgeAsVoltages)
            .best()
            .filter(best -> best.odds() > 0);
    if (absolute.isEmpty()) {
      if (ranking.entries().stream().map(Ranking.Entry::reading).anyMatch(this::hasOneSign)) {
        notes.add(ReadingNotes.ONE_SIGN.of(data.source));
      }
    } else if (settings.absolute == DeviceSettings.Absolute.REFUSE
        && ranking.entries().stream().noneMatch(each -> isConductiveChange(each.reading()))) {
      throw new BadInputException(
          data.source,
          "looks like absolute voltages, not a difference: it is within "
              + Wording.percent(absolute.get().fit().misfit())
              + " of the model's",
          ReadingNotes.NEEDS_REFERENCE
              + " ‹absolute› images one frame by itself. If it is a difference after all, add ‹difference›.");
    } else {
      notes.add(ReadingNotes.ABSOLUTE.of(data.source, absolute.get().fit().misfit()));
    }
  }

  /**
   * With uneven gains absolute voltages fit no model, but under many adjacent pairs a difference
   * has both signs.
   */
  private boolean hasOneSign(Reading reading) {
    return reading.protocol().isAdjacent()
        && reading.electrodes() >= ReadingLimits.FEWEST_FOR_BOTH_SIGNS
        && reading
            .sample()
            .map(frame -> Arrays.stream(frame.visible(settings).values()).summaryStatistics())
            .allMatch(range -> range.getCount() > 0 && range.getMin() * range.getMax() > 0);
  }

  /**
   * A whole matrix in Lacuna's own form has a negative diagonal only if it is the difference of a
   * conductive change.
   */
  private static boolean isConductiveChange(Reading reading) {
    if (!reading.arrangement().layout().equals(Optional.of(Layout.FULL))
        || !reading.protocol().isAdjacent()) {
      return false;
    }
    Matrix whole = reading.near(0).part(Part.REAL).entries().values();
    return whole.trace() < 0
        && Matrix.of(1, whole.rows(), (i, j) -> 1).times(whole).frobeniusNorm()
            < 1e-6 * whole.frobeniusNorm();
  }
}
