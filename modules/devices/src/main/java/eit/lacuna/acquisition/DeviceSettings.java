package eit.lacuna.acquisition;

import static eit.lacuna.measurement.Layout.MOST_ELECTRODES;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Spell;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Progress;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** What a user knows of a recording; whatever is left open is worked out from the data. */
public final class DeviceSettings implements Cloneable {
  /** How frames lie in a two-dimensional array. */
  public enum Frames {
    /** One frame per row. */
    ROWS,
    /** One frame per column. */
    COLUMNS
  }

  /** What happens when data that is given as a difference looks like absolute voltages. */
  public enum Absolute {
    /** A warning. */
    WARN,
    /** Bad input where the evidence is strong, and else a warning. */
    REFUSE,
    /** Nothing, because the user knows it to be a difference. */
    ACCEPT
  }

  OptionalInt electrodes = OptionalInt.empty();
  Optional<Layout> layout = Optional.empty();
  Optional<Frames> frames = Optional.empty();
  Optional<Patterns> patterns = Optional.empty();
  Optional<Protocol> stimulation = Optional.empty();
  Optional<DecimalMark> decimalMark = Optional.empty();
  Optional<IntFunction<MeasurementMatrix>> model = Optional.empty();
  OptionalDouble coverage = OptionalDouble.empty();
  OptionalDouble gain = OptionalDouble.empty();
  List<Integer> badElectrodes = List.of();
  List<Spell> failing = List.of();
  Optional<ForwardModel> body = Optional.empty();
  Optional<Progress> repair = Optional.empty();
  boolean normalize;
  boolean drivenWhereSound;
  boolean weighted;
  boolean againstModel;
  Optional<Complex> weight = Optional.empty();
  OptionalInt driveSkip = OptionalInt.empty();
  OptionalInt measureSkip = OptionalInt.empty();
  Optional<Boolean> driven = Optional.empty();
  Optional<Function<Subject, MeasurementMatrix>> units = Optional.empty();

  /** From so many frames on, every second one may be an imaginary part. */
  int pairedFrom = 4;

  Absolute absolute = Absolute.WARN;

  /** The number of electrodes. */
  public DeviceSettings electrodes(int count) {
    if (count < 4 || count > MOST_ELECTRODES) {
      throw new BadInputException(count + " electrodes", "that is out of range", "Use 4 to 512.");
    }
    electrodes = OptionalInt.of(count);
    return this;
  }

  /**
   * U(σ₀) of the user's own outline, for whatever number of electrodes the data turns out to have.
   */
  public DeviceSettings outline(IntFunction<MeasurementMatrix> reference) {
    model = Optional.of(reference);
    return this;
  }

  /** The share of the rim under electrodes, which holds unless the reference contradicts it. */
  public DeviceSettings coverage(double share) {
    coverage = OptionalDouble.of(share);
    return this;
  }

  /** The user's own model, in place of the unit disk; it fixes the number of electrodes. */
  public DeviceSettings body(ForwardModel reference) {
    body = Optional.of(reference);
    MeasurementMatrix voltages = reference.measurements();
    return outline(m -> voltages).electrodes(voltages.electrodes());
  }

  /** Has failing electrodes found and their values restored first, and tells how far that is. */
  public DeviceSettings repair(Progress progress) {
    repair = Optional.of(progress);
    return this;
  }

  /** The order of a frame's values. */
  public DeviceSettings layout(Layout order) {
    layout = Optional.of(order);
    return this;
  }

  /** How the frames lie in the data. */
  public DeviceSettings frames(Frames direction) {
    frames = Optional.of(direction);
    return this;
  }

  /** Patterns other than the adjacent one. */
  public DeviceSettings patterns(Patterns used) {
    patterns = Optional.of(used);
    return this;
  }

  /**
   * The protocol that the model was made for; it applies to data that has its size and names no
   * other.
   */
  public DeviceSettings stimulation(Protocol protocol) {
    stimulation = Optional.of(protocol);
    return this;
  }

  /** The decimal mark of text files. */
  public DeviceSettings decimalMark(DecimalMark mark) {
    decimalMark = Optional.of(mark);
    return this;
  }

  /** The device's units per unit of the model; negative for reversed polarity. */
  public DeviceSettings gain(double factor) {
    if (factor == 0 || !Double.isFinite(factor)) {
      throw new BadInputException(
          "‹gain› " + factor, "it is 0 or not finite", "Give another number.");
    }
    gain = OptionalDouble.of(factor);
    return this;
  }

  /** Electrodes, counted from 1, whose values are to be ignored. */
  public DeviceSettings badElectrodes(List<Integer> numbers) {
    badElectrodes = List.copyOf(numbers);
    return this;
  }

  /**
   * Has a repair restore a further electrode in some frames, whatever the data show.
   *
   * @param electrode counted from 1, as are the frames
   * @param first the first frame of the fault
   * @param last its last one; the recording's last if that comes sooner
   * @return these settings
   */
  public DeviceSettings restore(int electrode, int first, int last) {
    if (electrode < 1 || first < 1 || last < first) {
      throw new BadInputException(
          "‹restore› " + electrode + ":" + first + "-" + last,
          "that is no electrode with a range of frames",
          "Count both from 1, as in 9:21-60.");
    }
    var spell =
        new Spell(first - 1, last - 1, OptionalInt.of(electrode - 1), OptionalInt.empty(), true);
    failing = Stream.concat(failing.stream(), Stream.of(spell)).toList();
    return this;
  }

  /** Whether to use each channel's relative change, which cancels its gain and sign. */
  public DeviceSettings normalize(boolean on) {
    normalize = on;
    return this;
  }

  /** Whether the reference is the same body at another frequency. */
  public DeviceSettings weighted(boolean on) {
    weighted = on;
    return this;
  }

  /**
   * The frames are absolute voltages, from which the model's are subtracted in place of a
   * reference. They are in volts per ampere unless a gain is given.
   *
   * @return these settings
   */
  public DeviceSettings againstModel() {
    againstModel = true;
    return this;
  }

  /** The known weight of a frequency difference: the data's background over the reference's. */
  public DeviceSettings weight(Complex ratio) {
    weight = Optional.of(ratio);
    return weighted(true);
  }

  /** The drives are the pairs (k, k + skip + 1). */
  public DeviceSettings driveSkip(int skip) {
    driveSkip = OptionalInt.of(requireSkip(skip));
    return this;
  }

  /** The measurements are on the pairs (k, k + skip + 1). */
  public DeviceSettings measureSkip(int skip) {
    measureSkip = OptionalInt.of(requireSkip(skip));
    return this;
  }

  /** The measurements are the electrodes' potentials. */
  public DeviceSettings singleEnded() {
    measureSkip = OptionalInt.of(Scheme.POTENTIALS);
    return this;
  }

  /**
   * Whether to use the values on electrodes that carry current. By default an adjacent protocol
   * goes without them, and any other uses them if the data shows them sound.
   */
  public DeviceSettings driven(boolean used) {
    driven = Optional.of(used);
    return this;
  }

  /** Whether an adjacent protocol, too, uses driven values that the reference shows to be sound. */
  public DeviceSettings drivenWhereSound(boolean on) {
    drivenWhereSound = on;
    return this;
  }

  /** What to do about absolute voltages that come with no reference. */
  public DeviceSettings absolute(Absolute policy) {
    absolute = policy;
    return this;
  }

  /** U(σ₀) of the model for a subject, in whose units the frames are to be given. */
  public DeviceSettings units(Function<Subject, MeasurementMatrix> reference) {
    units = Optional.of(reference);
    return this;
  }

  /** Every field holds an immutable value, so a shallow copy is a whole one. */
  DeviceSettings copy() {
    try {
      return (DeviceSettings) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** A U(σ₀) that costs no further mesh, for telling readings apart. */
  MeasurementMatrix roughModel(int m) {
    return model.isPresent() && electrodes.isPresent()
        ? model.get().apply(m)
        : Body.disk(m, OptionalDouble.empty()).ofPoints();
  }

  /** The U(σ₀) that the gain is fitted to. */
  MeasurementMatrix modelFor(Subject subject) {
    return units
        .map(of -> of.apply(subject))
        .orElseGet(() -> roughModel(subject.body().electrodes()));
  }

  /** Whether the user has said anything of the protocol. */
  boolean namesTheProtocol() {
    return layout.isPresent()
        || patterns.isPresent()
        || driveSkip.isPresent()
        || measureSkip.isPresent();
  }

  void requireBadElectrodesIn(DataSource source, int m) {
    for (int electrode : badElectrodes) {
      if (electrode < 1 || electrode > m) {
        throw new BadInputException(
            "‹bad-electrodes›",
            source + " has no electrode " + electrode,
            "Use numbers from 1 to " + m + ".");
      }
    }
  }

  /** The bad electrodes, counted from 0. */
  List<Integer> dead(int m) {
    return badElectrodes.stream().filter(e -> e >= 1 && e <= m).map(e -> e - 1).toList();
  }

  /**
   * The channels that are on no bad electrode and, unless they are wanted or needed, not driven.
   */
  BitSet usable(Protocol protocol, boolean withDriven) {
    List<Integer> dead = dead(protocol.electrodes());
    boolean keepsDriven = withDriven || protocol.isMostlyDriven();
    var usable = new BitSet();
    for (int i = 0; i < protocol.size(); i++) {
      usable.set(
          i,
          (keepsDriven || !protocol.isDriven(i))
              && (dead.isEmpty() || dead.stream().noneMatch(protocol.channels().get(i)::uses)));
    }
    return usable;
  }

  private static int requireSkip(int skip) {
    if (skip < 0) {
      throw new BadInputException(
          "skip " + skip, "it is negative", "Give 0 for adjacent pairs, or more.");
    }
    return skip;
  }
}
