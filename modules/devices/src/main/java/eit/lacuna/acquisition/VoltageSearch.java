package eit.lacuna.acquisition;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.repair.Robust;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Settles how absolute voltages are to be read, any number of which may be spoilt. */
final class VoltageSearch {
  /** So many readings are held against several bodies, and so many get a body of their own. */
  private static final int SHORTLIST = 48;

  private static final int FINALISTS = 10;

  /** So many frames show whether the changes make sense. */
  private static final int CHANGES = 3;

  /**
   * A typical value that misses by this share is reason to doubt a protocol that the user states.
   */
  private static final double BADLY = 0.2;

  private final Candidates file;
  private final Optional<Candidates> data;
  private final DeviceSettings settings;
  private final Memo<Integer, MeasurementMatrix> disks = new Memo<>();
  private final Memo<Integer, List<Body>> starts = new Memo<>();

  /**
   * A search for the reading of a file.
   *
   * @param data the frames, if the file is only their reference
   */
  VoltageSearch(Candidates file, Optional<Candidates> data) {
    this.file = file;
    this.data = data;
    settings = file.settings;
  }

  /** The likelier a reading is, the more work goes into its body. */
  Ranking rank() {
    Function<Reading, Ranking.Entry> plainly =
        reading -> judge(reading, seen -> seen.of(disk(reading.electrodes())), false);
    Ranking usual = Ranking.of(file.usual(settings.electrodes), plainly, settings);
    if (usual.best().filter(VoltageSearch::isClear).isPresent()) {
      return usual;
    }
    Ranking all = usual.with(file.others(scheme -> true), plainly);
    if (all.entries().isEmpty()) {
      return all;
    }
    // An outline is meshed only for the number of electrodes that the values show.
    int m = all.entries().get(0).reading().electrodes();
    Optional<MeasurementMatrix> own = settings.model.map(model -> model.apply(m));
    // Only reciprocity lifts the right reading near the top whatever the body is.
    Likelihood.Fit first = all.entries().get(0).fit();
    return all.narrowed(
            first.noise() < first.misfit() / 2 ? SHORTLIST : Integer.MAX_VALUE,
            reading -> judge(reading, seen -> better(seen, own, false), false))
        .narrowed(FINALISTS, reading -> judge(reading, seen -> better(seen, own, true), true))
        .withTiesBroken(this::ofSuperposition);
  }

  /** Skip 1 on wide electrodes looks like adjacent points, but for where the largest values lie. */
  private static boolean isClear(Ranking.Entry best) {
    Voltages typical = best.reading().typical();
    return best.odds() > 0
        && best.fit().wholeMisfit() < ReadingLimits.CLEAR
        && (!typical.protocol.hasDriven() || Odds.ofDrives(typical) > 0);
  }

  /** Of the body that a search finds, or of the user's own if that is likelier. */
  private Likelihood.Fit better(
      Likelihood seen, Optional<MeasurementMatrix> own, boolean withCare) {
    int m = seen.protocol.electrodes();
    Likelihood.Fit found =
        BodyFit.among(seen, starts.get(m, () -> BodyFit.starts(m)), withCare).fit();
    return own.filter(model -> model.electrodes() == m)
        .map(seen::of)
        .filter(fit -> fit.saving() > found.saving())
        .orElse(found);
  }

  /**
   * The file's reading.
   *
   * @throws BadInputException if none fits, or several do
   */
  Reading run(Notices notes) {
    return decide(rank(), notes);
  }

  private Reading decide(Ranking ranking, Notices notes) {
    Ranking.Entry best = ranking.best().orElseThrow(() -> file.misfitting(settings.electrodes));
    if (best.reading().isBlank(best.reading().notBlankFrom(0))) {
      throw new BadInputException(
          file.source,
          "it is blank: all its values are 0 or missing",
          "Give a frame that was measured.");
    } else if (ranking.fitting().isPresent() && !isMisstated(best)) {
      return ranking.decide(file.source, "misfit to the body", notes);
    } else if (!file.isFromAnInstrument()
        && !(file.isStated() && (settings.normalize || settings.gain.isPresent()))) {
      throw noProtocol(best);
    } else if (file.hasEvenGains()) {
      notes.add(ReadingNotes.UNCONFIRMED_PROTOCOL.of(file.source, best.fit().misfit()));
    }
    return file.withoutEvidence(ranking, notes);
  }

  /** Whether the user's skips and layout fit badly, and others far better. */
  private boolean isMisstated(Ranking.Entry stated) {
    if (!settings.namesTheProtocol()
        || settings.patterns.isPresent()
        || stated.fit().misfit() < BADLY) {
      return false;
    }
    DeviceSettings open = settings.copy();
    open.layout = Optional.empty();
    open.driveSkip = OptionalInt.empty();
    open.measureSkip = OptionalInt.empty();
    return new VoltageSearch(file.under(open), data)
        .rank()
        .best()
        .filter(best -> best.odds() > stated.odds() + Odds.DRIVES_SHOW + Odds.DECISIVE)
        .isPresent();
  }

  /** The reading of the frames, given that of their reference. */
  Reading frames(Reading still, Notices notes) {
    if (data.isEmpty()) {
      return still;
    }
    Candidates other = data.get();
    Ranking ranking = like(still, other);
    if (ranking.entries().isEmpty()) {
      throw other.misfitting(OptionalInt.of(still.electrodes()));
    } else if (ranking.fitting().isPresent()) {
      return ranking.decide(other.source, "distance from the reference", notes);
    }
    notes.add(ReadingNotes.UNLIKE_REFERENCE.of(other.source));
    return other.withoutEvidence(ranking, notes);
  }

  private Ranking like(Reading still, Candidates other) {
    Observation before = still.typical().visible(settings);
    return Ranking.of(
        other.like(still),
        reading -> {
          var seen = new Likelihood(reading.typical().visible(settings));
          Likelihood.Fit fit =
              seen.of(seen.protocol.takingFrom(before.protocol()).apply(before.values()));
          // Frames that could lie either way lie as the reference does.
          int features = reading.framing().equals(still.framing()) ? 0 : 3;
          return new Ranking.Entry(reading, Odds.ofVoltages(reading, fit.ofBody(), features), fit);
        },
        settings);
  }

  private Ranking.Entry judge(
      Reading reading, Function<Likelihood, Likelihood.Fit> body, boolean withChanges) {
    Voltages typical = reading.typical();
    Likelihood.Fit fit = body.apply(new Likelihood(typical.visible(settings)));
    double saving =
        fit.saving() + (withChanges ? ofChanges(reading, typical.visible(settings, true)) : 0);
    return new Ranking.Entry(
        reading,
        Odds.ofVoltages(reading, saving, fit.unsigned() ? 1 : 0) + Odds.ofDrives(typical),
        fit);
  }

  /**
   * Uneven gains can hide the body, but they cancel in the changes of the levels. The driven values
   * count, so that every skip explains the same changes.
   */
  private double ofChanges(Reading still, Observation before) {
    var seen = new Likelihood(before);
    double[] earlier = seen.levelsOf(before.values());
    ToDoubleFunction<double[]> saving =
        now ->
            new Likelihood(
                    Observation.of(
                        seen.protocol, MathArrays.ebeSubtract(seen.levelsOf(now), earlier)))
                .asChange()
                .saving();
    return Math.max(0, later(still, before).mapToDouble(saving).max().orElse(0) - Odds.SMOOTHNESS);
  }

  /** Under any protocol some changes are sums of others; to check that takes too long for all. */
  private double ofSuperposition(Reading still) {
    Observation before = still.typical().visible(settings);
    // The median of changing frames obeys no superposition, so they also meet one another.
    List<double[]> frames =
        Stream.concat(Stream.of(before.values()), later(still, before)).toList();
    double error = 1;
    for (int i = 1; i < frames.size(); i++) {
      for (double[] earlier : frames.subList(0, i)) {
        double[] change = MathArrays.ebeSubtract(frames.get(i), earlier);
        error =
            Math.min(error, Observation.of(before.protocol(), change).reciprocityError().orElse(1));
      }
    }
    return Odds.ofBody(-Math.log(Math.hypot(error, Likelihood.FLOOR)), Body.Kind.STATED);
  }

  /** The values of a few frames, on the channels of the reference. */
  private Stream<double[]> later(Reading still, Observation before) {
    Reading frames =
        data.flatMap(other -> like(still, other).best()).map(Ranking.Entry::reading).orElse(still);
    // A frame by itself has its blanks where the typical one does.
    return Arrays.stream(Robust.spread(frames.frames(), CHANGES))
        .mapToObj(frame -> Voltages.median(List.of(frames.near(frame))).visible(settings, true))
        .map(now -> before.protocol().takingFrom(now.protocol()).apply(now.values()));
  }

  private MeasurementMatrix disk(int m) {
    return disks.get(m, () -> settings.roughModel(m));
  }

  private BadInputException noProtocol(Ranking.Entry nearest) {
    String tried =
        file.isStated()
            ? "the protocol that the settings or the file state"
            : "adjacent, skip, opposite and mixed pairs and single-ended potentials, in every known order";
    return new BadInputException(
        file.source,
        "no protocol fits it as absolute voltages. Tried: %s. The nearest, %s, misses by %s"
            .formatted(tried, nearest.reading(), Wording.percent(nearest.fit().misfit())),
        (settings.namesTheProtocol()
                ? "Check the settings that state the protocol, or leave them out. "
                : "")
            + "Give the patterns with ‹drive-patterns› and ‹measure-patterns›, the body with ‹mesh›, or faulty electrodes with ‹bad-electrodes›.");
  }

  /**
   * The reading of frames that are to be repaired, and so must be written back.
   *
   * @throws BadInputException if none fits, several do, or the frames are differences
   */
  static Reading raw(Candidates given, Notices notes) {
    // Patterns are combined for the sake of some settings, and then no value could be written back.
    DeviceSettings settings = given.settings.copy();
    settings.normalize(false).weighted(false).badElectrodes(List.of()).driven(true).gain(1);
    var search = new VoltageSearch(given.under(settings), Optional.empty());
    Ranking ranking = search.rank();
    if (!given.isFromAnInstrument()
        && ranking.best().filter(best -> !best.reading().isSteady()).isPresent()) {
      throw new BadInputException(
          given.source,
          "its values vary as differences do, not as absolute voltages",
          "Give the frames as the device recorded them, before any reference is subtracted.");
    }
    return search.decide(ranking, notes);
  }
}
