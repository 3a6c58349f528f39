package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.ACCEPTABLE;
import static eit.lacuna.acquisition.ReadingLimits.GOOD_FIT;
import static eit.lacuna.acquisition.ReadingLimits.MARGIN;
import static eit.lacuna.acquisition.ReadingLimits.MOST_CONTENDERS;
import static eit.lacuna.acquisition.ReadingLimits.MOST_UNFITTING;
import static eit.lacuna.acquisition.ReadingLimits.ROUGH_FIT;

import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Settles how absolute frames and their reference are to be read, by the reference's fit to the
 * model.
 */
final class ReferenceSearch {

  private final Candidates reference;
  private final Optional<Candidates> data;
  private final ReferenceFrames chosen;
  private final DeviceSettings settings;
  private final Notices notes;
  private final Memo<Integer, MeasurementMatrix> models = new Memo<>();

  /**
   * With no separate data, the reference is the recording itself. The settings are a copy that this
   * may change.
   */
  ReferenceSearch(
      Candidates reference, Optional<Candidates> data, ReferenceFrames chosen, Notices notes) {
    this.reference = reference;
    this.data = data;
    this.chosen = chosen;
    settings = reference.settings;
    this.notes = notes;
  }

  /** The repair is the one that has restored the frames, if any. */
  Interpretation run(Optional<RecordingRepair> repair) {
    Ranking byModel = byModel();
    if (settings.againstModel && !byModel.isAcceptable()) {
      throw new BadInputException(
          reference.source,
          "under no protocol does it come near the voltages of a uniform body, which ‹absolute› starts from",
          "Give absolute voltages with even gains, and the body with ‹mesh›; or image a difference with ‹reference›.");
    }
    NumericArray array = reference.array;
    IntPredicate measured = at -> Math.abs(array.real(at)) > 0 || Math.abs(array.imaginary(at)) > 0;
    if (array.size() > 0 && IntStream.range(0, array.size()).noneMatch(measured)) {
      throw new BadInputException(
          reference.source,
          "it is blank: all its values are 0 or missing",
          "Give a frame that was measured.");
    }
    Reading still =
        !reference.hasEvenGains() && settings.normalize && byModel.best().isPresent()
            ? reference.withoutEvidence(List.of(byModel.best().get().reading()), notes)
            : byModel.isAcceptable() ? fitting(byModel) : unfitting(byModel);
    Reading frames = data.map(other -> framesLike(still, other)).orElse(still);
    if (data.isEmpty() && frames.frames() == 1 && !settings.againstModel) {
      throw new BadInputException(
          reference.source,
          "has one frame, so no other can be its reference",
          "Give the reference's file with ‹reference›.");
    }
    int[] used = chosen.in(still, settings);
    int count = used.length;
    var own = new BitSet();
    if (data.isEmpty() && count < still.frames()) {
      IntStream.of(used).forEach(own::set);
    }
    if ((count > 1 || data.isEmpty()) && !settings.againstModel) {
      Object some = count == still.frames() ? "" : count;
      notes.about(reference.source).add(ReadingNotes.REFERENCE_MEAN.of(some, still.frames()));
    }
    Voltages before = mean(still, chosen).under(frames.protocol());
    MeasurementMatrix model = settings.modelFor(still.electrodes());
    var baseline = Optional.of(new Baseline(before, model, settings, notes));
    boolean chest = reference.isRelative() && reference.hasEvenGains();
    return new Interpretation(frames, baseline, chest, data.orElse(reference), repair, own);
  }

  /**
   * All readings by their misfit; adjacent ones keep their place unless another protocol clearly
   * fits better.
   */
  Ranking byModel() {
    ToDoubleFunction<Observation> misfit = frame -> fit(frame).misfit();
    Ranking usual = Ranking.byFrames(reference.usual(settings.electrodes), misfit, settings);
    if (usual.isBeyondDoubt()) {
      return usual;
    }
    // Any two lists of magnitudes are somewhat alike, and among so many protocols one would fit by
    // chance.
    ToDoubleFunction<Observation> strictly =
        frame -> {
          Evidence.Fit fit = fit(frame);
          return !fit.unsigned() || fit.misfit() <= GOOD_FIT || settings.driveSkip.isPresent()
              ? fit.misfit()
              : 1;
        };
    Ranking others = Ranking.byFrames(reference.others(scheme -> true), strictly, settings);
    Optional<Reading> rival = others.best().map(Ranking.Scored::reading);
    boolean unsigned =
        rival.isPresent() && fit(Evidence.visible(rival.get().near(0), settings)).unsigned();
    Ranking ranking = unsigned && usual.score() <= GOOD_FIT ? usual : usual.unlessBeatenBy(others);
    if (ranking.equals(usual)
        && usual.isAcceptable()
        && rival.isPresent()
        && (unsigned
            ? Ranking.leads(others.score(), usual.score())
            : others.score() < usual.score() - MARGIN)) {
      notes.add(
          ReadingNotes.BETTER_PROTOCOL.of(
              reference.source,
              others.describe(rival.get(), "misfit"),
              rival.get().arrangement().settings()));
    }
    return ranking;
  }

  private Reading fitting(Ranking byModel) {
    List<Reading> contenders = byModel.contenders().stream().limit(MOST_CONTENDERS).toList();
    ToDoubleFunction<Reading> ofChanges =
        reading -> ofChanges(reading, Evidence::reciprocity, false);
    Optional<Reading> winner =
        byModel
            .winner()
            .or(() -> Ranking.of(contenders, ofChanges, settings).winner())
            .or(() -> Ranking.byFrames(contenders, Evidence::reciprocity, settings).winner());
    byModel.tell(winner, "misfit to the model", notes.about(reference.source));
    Reading reading = winner.orElseGet(() -> reference.withoutEvidence(contenders, notes));
    if (!reading.arrangement().isUsual() && !reference.isStated() && byModel.score() > ROUGH_FIT) {
      notes.add(ReadingNotes.ROUGH_PROTOCOL.of(reference.source, reading.arrangement().settings()));
    }
    return reading;
  }

  /** Uneven channel gains can hide the model, but they cancel in the relative changes. */
  private Reading unfitting(Ranking byModel) {
    Ranking.Scored nearest =
        byModel.best().orElseThrow(() -> reference.misfitting(settings.electrodes));
    List<Reading> usual = reference.usual(settings.electrodes);
    List<Reading> others =
        reference.others(scheme -> scheme.isSymmetric() || usual.isEmpty()).stream()
            .limit(MOST_UNFITTING)
            .toList();
    ToDoubleFunction<Reading> ofChanges =
        reading -> ofChanges(reading, Evidence::reciprocity, true);
    Ranking byChanges =
        Ranking.of(usual, ofChanges, settings)
            .unlessBeatenBy(Ranking.of(others, ofChanges, settings));
    Supplier<Optional<Reading>> byBlanks =
        () ->
            Ranking.byFrames(usual, Evidence::reciprocity, settings)
                .winner()
                .filter(this::leavesDrivenBlank);
    Predicate<Reading> plausible =
        reading ->
            !reading.protocol().isAdjacent()
                || leavesDrivenBlank(reading)
                || ofChanges(reading, Evidence::roughness, true) <= ACCEPTABLE;
    Optional<Reading> likely = byChanges.winner().or(byBlanks).filter(plausible);
    boolean confirmed = likely.filter(this::leavesDrivenBlank).isPresent();
    boolean scaled = settings.normalize || settings.gain.isPresent();
    if (!scaled && confirmed && !settings.weighted) {
      settings.normalize = true;
      notes.add(ReadingNotes.RELATIVE_FOR_GAINS.of().about(reference.source));
    } else if (!scaled || (likely.isEmpty() && !reference.isStated())) {
      throw noProtocol(nearest, likely);
    }
    byChanges.tell(likely, "reciprocity error of the changes", notes.about(reference.source));
    Reading reading =
        likely.orElseGet(() -> reference.withoutEvidence(usual.isEmpty() ? others : usual, notes));
    if (!confirmed) {
      notes.add(ReadingNotes.UNCONFIRMED_PROTOCOL.of(reference.source, nearest.score()));
    }
    return reading;
  }

  private BadInputException noProtocol(Ranking.Scored nearest, Optional<Reading> likely) {
    String tried =
        reference.isStated()
            ? "the protocol that the settings or the file state"
            : "adjacent, skip, opposite and mixed pairs and single-ended potentials, in every known order";
    return new BadInputException(
        reference.source,
        "no protocol fits it. Tried: %s. The nearest, %s, misses the model by %s"
            .formatted(tried, nearest.reading(), Wording.percent(nearest.score())),
        likely.isPresent() && !settings.weighted
            ? "Its relative changes are consistent as "
                + likely.get()
                + "; if the channels' gains are uneven, add ‹normalize›."
            : (settings.namesTheProtocol()
                    ? "Check the settings that state the protocol, or leave them out. "
                    : "")
                + "Give the patterns with ‹drive-patterns› and ‹measure-patterns›, the body with ‹mesh›, or faulty electrodes with ‹bad-electrodes›; ‹repair› finds those.");
  }

  private Reading framesLike(Reading still, Candidates other) {
    List<Reading> readings = other.like(still);
    if (readings.isEmpty()) {
      throw other.misfitting(OptionalInt.of(still.electrodes()));
    }
    Ranking alike = byDistance(still, readings);
    List<Reading> contenders = alike.contenders();
    ToDoubleFunction<Reading> ofChanges =
        frames -> ofChanges(still, frames, Evidence::reciprocity, settings.normalize);
    Optional<Reading> winner =
        alike.winner().or(() -> Ranking.of(contenders, ofChanges, settings).winner());
    alike.tell(winner, "distance from the reference", notes.about(other.source));
    if (contenders.isEmpty()) {
      notes.add(ReadingNotes.UNLIKE_REFERENCE.of(other.source));
    }
    return winner.orElseGet(
        () -> other.withoutEvidence(contenders.isEmpty() ? readings : contenders, notes));
  }

  private Ranking byDistance(Reading still, List<Reading> readings) {
    Observation before = Evidence.visible(mean(still, ReferenceFrames.all()), settings);
    return Ranking.byFrames(
        readings,
        frame ->
            Evidence.fit(
                    frame.values(),
                    frame.protocol().takingFrom(before.protocol()).apply(before.values()))
                .misfit(),
        settings);
  }

  /** A measure of the changes, with the frames read as most like the reference. */
  private double ofChanges(Reading still, ToDoubleFunction<Observation> measure, boolean relative) {
    List<Reading> frames =
        data.map(other -> byDistance(still, other.like(still)).contenders()).orElse(List.of(still));
    return frames.stream()
        .mapToDouble(reading -> ofChanges(still, reading, measure, relative))
        .min()
        .orElse(1);
  }

  private double ofChanges(
      Reading still, Reading frames, ToDoubleFunction<Observation> measure, boolean relative) {
    DeviceSettings plain = settings.copy().normalize(relative).weighted(false).gain(1);
    plain.againstModel = false;
    Voltages before = mean(still, ReferenceFrames.all()).under(frames.protocol());
    var baseline = new Baseline(before, model(still.electrodes()), plain, Notices.NONE);
    BitSet usable = settings.usable(frames.protocol(), false);
    Part part = before.keeping(usable).strongerPart();
    return Evidence.mean(
        frames.sample().map(frame -> baseline.difference(frame, part, usable)), measure);
  }

  /**
   * Whether the driven channels, and only those, hold 0 or nothing, which shows where the current
   * flows.
   */
  private boolean leavesDrivenBlank(Reading reading) {
    double[] values = reading.near(0).values(Part.MAGNITUDE);
    Protocol protocol = reading.protocol();
    return IntStream.range(0, values.length).anyMatch(protocol::isDriven)
        && IntStream.range(0, values.length).allMatch(i -> protocol.isDriven(i) != values[i] > 0);
  }

  private Voltages mean(Reading reading, ReferenceFrames frames) {
    return Voltages.mean(Arrays.stream(frames.in(reading, settings)).mapToObj(reading::frame));
  }

  private Evidence.Fit fit(Observation frame) {
    return Evidence.fitToModel(frame, model(frame.protocol().electrodes()));
  }

  private MeasurementMatrix model(int m) {
    return models.get(m, () -> settings.roughModel(m));
  }
}
