package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The one account of a recording that serves every command and method: its layout and protocol, its
 * gain and phase, its body and electrodes, and its noise. The module's notes give the likelihood
 * and the prior. A recording of differences shows only its layout and protocol.
 */
public final class Account {
  /** Channels whose gains differ by more than this are compared by their relative changes. */
  private static final double UNEVEN = 0.15;

  /** Noise that broke the reciprocity of a reference by more would leave no difference usable. */
  private static final double SYSTEMATIC_NOISE = 0.005;

  /** Beyond this misfit, the reference is of another body than the model's. */
  private static final double OTHER_BODY = 0.2;

  final Reading reading;

  /** That of the frames. */
  final Candidates file;

  /** Empty if the frames are differences already. */
  final Optional<Baseline> baseline;

  /** Present if the frames' spoilt values have been restored. */
  final Optional<RecordingRepair> repair;

  /** The frames that were chosen as the reference, unless all were. */
  final BitSet ownReference = new BitSet();

  private final Subject subject;
  private final Lazy<Boolean> systematic = new Lazy<>();
  private final Lazy<Double> misfit = new Lazy<>();

  private Account(
      Reading reading,
      Candidates file,
      Subject subject,
      Optional<Baseline> baseline,
      Optional<RecordingRepair> repair) {
    this.reading = reading;
    this.file = file;
    this.subject = subject;
    this.baseline = baseline;
    this.repair = repair;
  }

  /** Reads the files, given settings that it may change; it tells every decision. */
  static Account of(Sources sources, DeviceSettings settings, Notices notes) {
    if (settings.againstModel
        && (sources.referenceFrames().isPresent()
            || settings.normalize
            || settings.weighted
            || settings.absolute == DeviceSettings.Absolute.ACCEPT)) {
      throw new BadInputException(
          "‹absolute›",
          "it images a frame by itself, against the model",
          "Leave out ‹reference›, ‹reference-frames›, ‹difference›, ‹normalize› and ‹weighted›.");
    }
    return sources.referenceFrames().isPresent() || settings.againstModel
        ? ofVoltages(sources, settings, notes)
        : ofDifferences(sources.data(), settings, notes);
  }

  /** {@return the body that the reference shows; with no reference, the disk} */
  public Subject subject() {
    return subject;
  }

  /** {@return whether the frames are absolute voltages, which have shown the gain and the body} */
  public boolean hasReference() {
    return baseline.isPresent();
  }

  /**
   * {@return the share by which a typical value misses the model, beyond the device's own errors}
   */
  public double misfit() {
    return misfit.get(() -> baseline.map(Baseline::misfit).orElse(0.0));
  }

  /** {@return whether the body is a chest, or as unlike the model, so that details mean nothing} */
  public boolean isOfAnotherBody() {
    return subject.isChest() || misfit() > OTHER_BODY;
  }

  /**
   * {@return whether the reference breaks reciprocity by over 0.5 % or misses the model by over 3
   * %} The same holds if the model itself is the reference.
   */
  public boolean hasSystematicErrors() {
    Predicate<Baseline> errs =
        own ->
            own.fit.wholeMisfit() > ReadingLimits.CLEAR
                || own.reciprocityError() > SYSTEMATIC_NOISE;
    return systematic.get(() -> file.settings.againstModel || baseline.filter(errs).isPresent());
  }

  /**
   * {@return the factor on the model's conductivity with which it fits the reference, at the gain
   * in use}
   */
  public double conductivityFactor() {
    return baseline.map(Baseline::conductivityFactor).orElse(1.0);
  }

  /** Whether a frame holds nothing. A difference of zero is a measurement. */
  boolean isBlank(int frame) {
    return reading.isBlank(frame)
        && (baseline.isPresent() || reading.frame(frame).part(Part.REAL).protocol().size() == 0);
  }

  /** A frame's difference in the model's units, on those of some channels that have values. */
  Observation difference(Voltages frame, Part part, BitSet channels) {
    if (baseline.isPresent()) {
      return baseline.get().difference(frame, part, channels);
    }
    Observation values = frame.keeping(channels).part(part);
    return Observation.of(
        values.protocol(), MathArrays.scale(1 / file.settings.gain.orElse(1), values.values()));
  }

  private static Account ofDifferences(
      List<DataSource> data, DeviceSettings settings, Notices notes) {
    if (settings.normalize || settings.weighted) {
      throw new BadInputException(
          settings.normalize ? "‹normalize›" : "‹weighted›",
          "it needs a reference frame",
          "Add ‹reference› or ‹reference-frames›.");
    }
    if (settings.repair.isPresent()) {
      throw new BadInputException(
          "‹repair›", "it works on absolute voltages", ReadingNotes.NEEDS_REFERENCE);
    }
    settings.pairedFrom = Integer.MAX_VALUE;
    Candidates frames = Candidates.read(data, Optional.empty(), settings, notes);
    if (frames.isFromAnInstrument() && settings.absolute == DeviceSettings.Absolute.REFUSE) {
      throw new BadInputException(
          frames.source,
          "holds an instrument's absolute voltages",
          ReadingNotes.NEEDS_REFERENCE + " If it is a difference after all, add ‹difference›.");
    }
    Reading reading = new DifferenceSearch(frames, notes).run();
    notes.add(
        settings.gain.isPresent()
            ? ReadingNotes.GAIN_GIVEN.of(settings.gain.getAsDouble())
            : ReadingNotes.GAIN_UNKNOWN.of());

    var disk = new Subject(Body.disk(reading.electrodes(), OptionalDouble.empty()), false);
    return new Account(reading, frames, disk, Optional.empty(), Optional.empty());
  }

  /** With no file for the reference, some of the frames stand for it. */
  private static Account ofVoltages(Sources sources, DeviceSettings settings, Notices notes) {
    if (settings.normalize && (settings.weighted || settings.gain.isPresent())) {
      throw new BadInputException(
          "‹normalize›", "it excludes ‹weighted› and ‹gain›", "Leave one out.");
    }
    List<DataSource> data = sources.data();
    Optional<DataSource> reference = sources.reference();
    if (reference.isPresent() || settings.againstModel) {
      settings.pairedFrom = 2;
    }
    Candidates given =
        Candidates.read(reference.map(List::of).orElse(data), Optional.empty(), settings, notes);
    Optional<Candidates> other =
        reference.isPresent()
            ? Optional.of(Candidates.read(data, given.patterns(), settings, notes))
            : Optional.empty();
    Candidates still = given;
    Optional<RecordingRepair> repair = Optional.empty();
    if (settings.repair.isPresent()) {
      Progress progress = settings.repair.get();
      Function<Candidates, RecordingRepair> examine =
          file ->
              RecordingRepair.of(file, VoltageSearch.raw(file, Notices.NONE), List.of(), progress);
      RecordingRepair ofReference = examine.apply(given);
      Optional<RecordingRepair> ofData = other.map(examine);
      still = ofReference.restored(other.isEmpty(), notes, progress);
      other = ofData.map(own -> own.restored(false, notes, progress));
      repair = Optional.of(ofData.orElse(ofReference));
    }
    return against(
        still, other, sources.referenceFrames().orElseGet(ReferenceFrames::all), repair, notes);
  }

  private static Account against(
      Candidates reference,
      Optional<Candidates> data,
      ReferenceFrames chosen,
      Optional<RecordingRepair> repair,
      Notices notes) {
    DeviceSettings settings = reference.settings;
    var search = new VoltageSearch(reference, data);
    Reading still = search.run(notes);
    Reading frames = search.frames(still, notes);
    if (data.isEmpty() && frames.frames() == 1 && !settings.againstModel) {
      throw new BadInputException(
          reference.source,
          "has one frame, so no other can be its reference",
          "Give the reference's file with ‹reference›.");
    }
    int[] used = chosen.in(still, settings);
    if ((used.length > 1 || data.isEmpty()) && !settings.againstModel) {
      Object some = used.length == still.frames() ? "" : used.length;
      notes.add(ReadingNotes.REFERENCE_MEAN.of(some, still.frames()).about(reference.source));
    }
    Voltages before = Voltages.mean(Arrays.stream(used).mapToObj(still::frame));

    Subject subject = Subject.of(before.visible(settings), reference);
    MeasurementMatrix model = settings.modelFor(subject);
    if (!settings.normalize
        && !settings.weighted
        && !settings.againstModel
        && settings.gain.isEmpty()) {
      Likelihood.Fit fit = new Likelihood(before.visible(settings)).of(model);
      // Gains that even out the channels are reciprocal, but leave nothing of any body.
      boolean evenedOut =
          !reference.isFromAnInstrument()
              && fit.ofBody() < 0
              && subject.body().kind == Body.Kind.STATED;
      boolean uneven = fit.noise() > UNEVEN || evenedOut;
      if (subject.isChest()
          || !reference.hasEvenGains()
          || (uneven && gainsCancel(frames, before, model, settings))) {
        settings.normalize = true;
        Notice.Kind why =
            subject.isChest() ? ReadingNotes.RELATIVE_FOR_CHEST : ReadingNotes.RELATIVE_FOR_GAINS;
        notes.add(why.of().about(reference.source));
      }
    }
    var baseline = new Baseline(before.under(frames.protocol()), model, settings, notes);
    if (settings.againstModel && baseline.misfit() > 2 * OTHER_BODY) {
      throw new BadInputException(
          reference.source,
          "it does not come near the voltages of a uniform body, which ‹absolute› starts from",
          "Give absolute voltages with even gains, and the body with ‹mesh›; or image a difference with ‹reference›.");
    }
    var account =
        new Account(frames, data.orElse(reference), subject, Optional.of(baseline), repair);
    if (data.isEmpty() && used.length < still.frames()) {
      IntStream.of(used).forEach(account.ownReference::set);
    }
    return account;
  }

  /**
   * Whether relative changes are likelier than plain ones, as they are not if offsets are to blame.
   */
  private static boolean gainsCancel(
      Reading frames, Voltages before, MeasurementMatrix model, DeviceSettings settings) {
    ToDoubleFunction<Boolean> saving =
        relative -> {
          var baseline =
              new Baseline(
                  before.under(frames.protocol()),
                  model,
                  settings.copy().normalize(relative),
                  Notices.NONE);
          return frames
              .sample()
              .map(
                  frame ->
                      baseline.difference(
                          frame, Part.REAL, settings.usable(frames.protocol(), false)))
              .mapToDouble(change -> new Likelihood(change).asChange().saving())
              .sum();
        };
    return saving.applyAsDouble(true) >= saving.applyAsDouble(false);
  }
}
