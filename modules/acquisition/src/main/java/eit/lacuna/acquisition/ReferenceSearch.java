package eit.lacuna.acquisition;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Settles how absolute frames and their reference are to be read, by the reference's fit to the
 * model.
 */
final class ReferenceSearch {
  /**
   * Magnitudes under small skips look so alike that they need more than a lead over adjacent ones.
   */
  private static final double GOOD_FIT = 0.2;

  private static final int MOST_CONTENDERS = 12;

  /** The reading of the frames, and their baseline. */
  record Found(Reading frames, Baseline baseline) {}

  private final Candidates reference;
  private final Optional<Candidates> data;
  private final ReferenceFrames chosen;
  private final DeviceSettings settings;
  private final Consumer<String> notes;
  private final Memo<Integer, MeasurementMatrix> models = new Memo<>();

  /**
   * With no separate data, the reference is the recording itself. The settings are a copy that this
   * may change.
   */
  ReferenceSearch(
      Candidates reference,
      Optional<Candidates> data,
      ReferenceFrames chosen,
      DeviceSettings settings,
      Consumer<String> notes) {
    this.reference = reference;
    this.data = data;
    this.chosen = chosen;
    this.settings = settings;
    this.notes = notes;
  }

  Found run() {
    Ranking byModel = byModel();
    Reading still = byModel.isAcceptable() ? fitting(byModel) : unfitting(byModel);
    Reading frames = data.map(other -> framesLike(still, other)).orElse(still);
    if (data.isEmpty() && frames.frames() == 1) {
      throw new BadInputException(
          reference.source,
          "has one frame, so no other can be its reference",
          "Give the reference's file with --reference.");
    }
    int count = chosen.in(still, settings).length;
    if (count > 1 || data.isEmpty()) {
      notes.accept(
          reference.source
              + ": the reference is the mean of "
              + (count == still.frames() ? "its " : count + " of its ")
              + still.frames()
              + " frames");
    }
    return new Found(
        frames,
        new Baseline(
            mean(still, chosen).under(frames.protocol()),
            settings.modelFor(still.electrodes()),
            settings,
            notes));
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
        frame ->
            Optional.of(fit(frame))
                .filter(
                    fit ->
                        !fit.unsigned()
                            || fit.misfit() <= GOOD_FIT
                            || settings.driveSkip.isPresent())
                .map(Evidence.Fit::misfit)
                .orElse(1.0);
    Ranking others =
        Ranking.byFrames(reference.others(settings.electrodes, scheme -> true), strictly, settings);
    Optional<Reading> rival = others.best().map(Ranking.Scored::reading);
    boolean unsigned =
        rival
            .filter(reading -> fit(Evidence.visible(reading.frame(0), settings)).unsigned())
            .isPresent();
    Ranking ranking = unsigned && usual.score() <= GOOD_FIT ? usual : usual.unlessBeatenBy(others);
    if (ranking.equals(usual)
        && usual.isAcceptable()
        && rival.isPresent()
        && (unsigned
            ? Ranking.leads(others.score(), usual.score())
            : others.score() < usual.score() - 0.02)) {
      notes.accept(
          "warning: "
              + reference.source
              + " is read as adjacent, but it fits "
              + others.describe(rival.get(), "misfit")
              + " better; if that is its protocol, give "
              + rival.get().arrangement().flags());
    }
    return ranking;
  }

  private Reading fitting(Ranking byModel) {
    List<Reading> contenders = byModel.contenders().stream().limit(MOST_CONTENDERS).toList();
    Optional<Reading> winner =
        byModel
            .winner()
            .or(
                () ->
                    Ranking.of(
                            contenders,
                            reading -> ofChanges(reading, Evidence::reciprocity, false),
                            settings)
                        .winner())
            .or(() -> Ranking.byFrames(contenders, Evidence::reciprocity, settings).winner());
    winner.ifPresent(
        reading ->
            notes.accept(
                reference.source + ": " + byModel.describe(reading, "misfit to the model")));
    Reading reading = winner.orElseGet(() -> reference.withoutEvidence(contenders, notes));
    if (!reading.arrangement().isUsual()
        && !reference.isStated()
        && byModel.score() > 1.5 * GOOD_FIT) {
      notes.accept(
          "warning: "
              + reference.source
              + " fits that protocol only roughly, so it may be another; if it is right, "
              + reading.arrangement().flags()
              + " says so");
    }
    return reading;
  }

  /** Uneven channel gains can hide the model, but they cancel in the relative changes. */
  private Reading unfitting(Ranking byModel) {
    Ranking.Scored nearest =
        byModel.best().orElseThrow(() -> reference.misfitting(settings.electrodes));
    List<Reading> usual = reference.usual(settings.electrodes);
    List<Reading> others =
        reference
            .others(settings.electrodes, scheme -> scheme.isSymmetric() || usual.isEmpty())
            .stream()
            .limit(64)
            .toList();
    ToDoubleFunction<Reading> ofChanges =
        reading -> ofChanges(reading, Evidence::reciprocity, true);
    Ranking byChanges =
        Ranking.of(usual, ofChanges, settings)
            .unlessBeatenBy(Ranking.of(others, ofChanges, settings));
    Optional<Reading> likely =
        byChanges
            .winner()
            .or(
                () ->
                    Ranking.byFrames(usual, Evidence::reciprocity, settings)
                        .winner()
                        .filter(this::leavesDrivenBlank))
            .filter(
                reading ->
                    !reading.protocol().isAdjacent()
                        || leavesDrivenBlank(reading)
                        || ofChanges(reading, Evidence::roughness, true) <= Ranking.ACCEPTABLE);
    boolean confirmed = likely.filter(this::leavesDrivenBlank).isPresent();
    boolean scaled = settings.normalize || settings.gain.isPresent();
    if (!scaled && confirmed && !settings.weighted) {
      settings.normalize = true;
      notes.accept(
          reference.source
              + ": its channels' gains are too uneven to fit the model, so relative changes are used, as with --normalize");
    } else if (!scaled || (likely.isEmpty() && !reference.isStated())) {
      throw noProtocol(nearest, likely);
    }
    likely.ifPresent(
        reading ->
            notes.accept(
                reference.source
                    + ": "
                    + byChanges.describe(reading, "reciprocity error of the changes")));
    Reading reading =
        likely.orElseGet(() -> reference.withoutEvidence(usual.isEmpty() ? others : usual, notes));
    if (!confirmed) {
      notes.accept(
          "warning: "
              + reference.source
              + " misses the model by "
              + Evidence.percent(nearest.score())
              + " or more however it is read, so its protocol is not confirmed and the image may be wrong; check the protocol and the model");
    }
    return reading;
  }

  private BadInputException noProtocol(Ranking.Scored nearest, Optional<Reading> likely) {
    String tried =
        reference.isStated()
            ? "the protocol that the flags or the file state"
            : "adjacent, skip, opposite and mixed pairs and single-ended potentials, in every known order";
    return new BadInputException(
        reference.source,
        "no protocol fits it. Tried: "
            + tried
            + ". The nearest, "
            + nearest.reading()
            + ", misses the model by "
            + Evidence.percent(nearest.score()),
        likely.isPresent() && !settings.weighted
            ? "Its relative changes are consistent as "
                + likely.get()
                + "; if the channels' gains are uneven, add --normalize."
            : (settings.namesTheProtocol()
                    ? "Check the flags that state the protocol, or leave them out. "
                    : "")
                + "Give the patterns with --drive-patterns and --measure-patterns, the body with --mesh, or faulty electrodes with --bad-electrodes.");
  }

  private Reading framesLike(Reading still, Candidates other) {
    List<Reading> readings = other.like(still);
    if (readings.isEmpty()) {
      throw other.misfitting(OptionalInt.of(still.electrodes()));
    }
    Ranking alike = byDistance(still, readings);
    List<Reading> contenders = alike.contenders();
    Optional<Reading> winner =
        alike
            .winner()
            .or(
                () ->
                    Ranking.of(
                            contenders,
                            frames ->
                                ofChanges(still, frames, Evidence::reciprocity, settings.normalize),
                            settings)
                        .winner());
    winner.ifPresent(
        reading ->
            notes.accept(
                other.source + ": " + alike.describe(reading, "distance from the reference")));
    if (contenders.isEmpty()) {
      notes.accept(
          "warning: "
              + other.source
              + " does not resemble the reference; if it is a difference, drop --reference");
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
    Voltages before = mean(still, ReferenceFrames.all()).under(frames.protocol());
    var baseline = new Baseline(before, model(still.electrodes()), plain, note -> {});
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
    double[] values = reading.frame(0).values(Part.MAGNITUDE);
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
