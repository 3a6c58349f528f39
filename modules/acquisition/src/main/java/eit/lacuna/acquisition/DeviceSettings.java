package eit.lacuna.acquisition;

import eit.lacuna.formats.DecimalMark;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.commons.math3.complex.Complex;

/** What a user knows of a recording; whatever is left open is worked out from the data. */
public final class DeviceSettings {
  /** How frames lie in a two-dimensional array. */
  public enum Frames {
    /** One frame per row. */
    ROWS,
    /** One frame per column. */
    COLUMNS
  }

  OptionalInt electrodes = OptionalInt.empty();
  Optional<Layout> layout = Optional.empty();
  Optional<Frames> frames = Optional.empty();
  Optional<Patterns> patterns = Optional.empty();
  Optional<DecimalMark> decimalMark = Optional.empty();
  Optional<MeasurementMatrix> model = Optional.empty();
  OptionalDouble gain = OptionalDouble.empty();
  List<Integer> badElectrodes = List.of();
  boolean normalize;
  boolean weighted;
  Optional<Complex> weight = Optional.empty();

  /** The number of electrodes. */
  public DeviceSettings electrodes(int count) {
    if (count < 4 || count > 512) {
      throw new BadInputException(count + " electrodes", "that is out of range", "Use 4 to 512.");
    }
    electrodes = OptionalInt.of(count);
    return this;
  }

  /**
   * U(σ₀) of the user's own mesh, in place of the unit disk's; it fixes the number of electrodes.
   */
  public DeviceSettings model(MeasurementMatrix reference) {
    model = Optional.of(reference);
    return electrodes(reference.electrodes());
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

  /** The decimal mark of text files. */
  public DeviceSettings decimalMark(DecimalMark mark) {
    decimalMark = Optional.of(mark);
    return this;
  }

  /** The device's units per unit of the model; negative for reversed polarity. */
  public DeviceSettings gain(double factor) {
    if (factor == 0 || !Double.isFinite(factor)) {
      throw new BadInputException(
          "--gain " + factor, "it is 0 or not finite", "Give another number.");
    }
    gain = OptionalDouble.of(factor);
    return this;
  }

  /** Electrodes, counted from 1, whose values are to be ignored. */
  public DeviceSettings badElectrodes(List<Integer> numbers) {
    badElectrodes = List.copyOf(numbers);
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

  /** The known weight of a frequency difference: the data's background over the reference's. */
  public DeviceSettings weight(Complex ratio) {
    weight = Optional.of(ratio);
    return weighted(true);
  }

  /** The model's U(σ₀) for so many electrodes. */
  MeasurementMatrix modelFor(int m) {
    return model.orElseGet(() -> UnitDisk.measurements(m));
  }

  /** The entries that are neither driven nor on a bad electrode. */
  KnownEntries usable(int m) {
    return KnownEntries.allButDriven(m)
        .withoutElectrodes(
            badElectrodes.stream().filter(e -> e >= 1 && e <= m).map(e -> e - 1).toList());
  }
}
