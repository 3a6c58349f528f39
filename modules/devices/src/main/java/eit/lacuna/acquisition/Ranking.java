package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.ACCEPTABLE;
import static eit.lacuna.acquisition.ReadingLimits.LEAD;
import static eit.lacuna.acquisition.ReadingLimits.MARGIN;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.repair.AdjacentMatrices;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** The readings of an array, ordered by some evidence. */
final class Ranking {

  record Scored(Reading reading, double score) {}

  private final List<Scored> scored;
  private final DeviceSettings settings;

  private Ranking(Stream<Scored> scored, DeviceSettings settings) {
    this.scored = scored.sorted(Comparator.comparingDouble(Scored::score)).toList();
    this.settings = settings;
  }

  static Ranking of(
      List<Reading> readings, ToDoubleFunction<Reading> score, DeviceSettings settings) {
    return new Ranking(
        Parallel.map(readings, reading -> new Scored(reading, score.applyAsDouble(reading)))
            .stream(),
        settings);
  }

  /** By a measure of each reading's frames. */
  static Ranking byFrames(
      List<Reading> readings, ToDoubleFunction<Observation> measure, DeviceSettings settings) {
    return of(
        readings, reading -> Evidence.mean(reading.visibleSample(settings), measure), settings);
  }

  static boolean leads(double score, double rival) {
    return rival >= LEAD * score + MARGIN;
  }

  Optional<Scored> best() {
    return scored.stream().findFirst();
  }

  /** The best score; 1 if there is no reading. */
  double score() {
    return best().map(Scored::score).orElse(1.0);
  }

  boolean isAcceptable() {
    return score() <= ACCEPTABLE;
  }

  /** Whether no search among other protocols could find a reading that leads this one. */
  boolean isBeyondDoubt() {
    return score() < MARGIN;
  }

  /** These readings, unless other protocols have one that is clearly better or these all fail. */
  Ranking unlessBeatenBy(Ranking others) {
    return others.best().isPresent()
            && (best().isEmpty()
                || leads(others.score(), score())
                || (!isAcceptable() && others.score() < score()))
        ? new Ranking(Stream.concat(scored.stream(), others.scored.stream()), settings)
        : this;
  }

  /** The best reading and those that it does not lead, without any that merely says the same. */
  List<Reading> contenders() {
    List<Reading> contenders = new ArrayList<>();
    for (Scored each : scored) {
      if (isAcceptable()
          && !leads(score(), each.score())
          && contenders.stream().noneMatch(known -> agree(known, each.reading()))) {
        contenders.add(each.reading());
      }
    }
    return contenders;
  }

  /** The one reading that the evidence singles out, if there is one. */
  Optional<Reading> winner() {
    List<Reading> all = contenders();
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }

  /** Describes the chosen reading, if there is one. */
  void tell(Optional<Reading> chosen, String evidence, Notices notes) {
    chosen.ifPresent(reading -> notes.add(describe(reading, evidence)));
  }

  /** A reading with its score and the next best. */
  Notice describe(Reading chosen, String evidence) {
    double own = bestWhere(chosen::equals);
    double next = bestWhere(other -> !agree(other, chosen));
    return ReadingNotes.READING.of(chosen.toString(), evidence, own, next);
  }

  /** NaN if no reading passes the test. */
  private double bestWhere(Predicate<Reading> test) {
    return scored.stream()
        .filter(each -> test.test(each.reading()))
        .mapToDouble(Scored::score)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Readings agree if their last frames have the same scalar product with an arbitrary symmetric
   * matrix.
   */
  private boolean agree(Reading a, Reading b) {
    if (a.equals(b) || a.electrodes() != b.electrodes() || a.frames() != b.frames()) {
      return a.equals(b);
    }
    MeasurementMatrix arbitrary = AdjacentMatrices.arbitrary(a.electrodes());
    Observation first = Evidence.visible(a.near(a.frames() - 1), settings);
    Observation second = Evidence.visible(b.near(b.frames() - 1), settings);
    ToDoubleFunction<Observation> product =
        frame ->
            Arrays.stream(
                    MathArrays.ebeMultiply(frame.values(), frame.protocol().valuesOf(arbitrary)))
                .sum();
    return first.norm() > 0
        && Math.abs(product.applyAsDouble(first) - product.applyAsDouble(second))
            <= 1e-9 * first.norm();
  }
}
