package eit.lacuna.acquisition;

import eit.lacuna.support.Lazy;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a recording's reference shows of its device and its body, beside a model. All later steps
 * read this value, and none judges the reference again. A recording of differences shows nothing.
 */
public final class ReferenceFit {
  private final Optional<Baseline> baseline;
  private final Optional<ReferenceValues> values;
  private final DeviceSettings settings;
  private final boolean instrumentForChests;
  private final Lazy<Double> misfit = new Lazy<>();
  private final Lazy<Double> noise = new Lazy<>();

  ReferenceFit(Interpretation interpretation) {
    baseline = interpretation.baseline();
    settings = interpretation.settings();
    instrumentForChests = interpretation.chest();
    values =
        settings.normalize
            ? Optional.empty()
            : baseline.flatMap(own -> ReferenceValues.of(own.visible(), own.model));
  }

  /**
   * {@return the share of a disk's rim under electrodes, if the reference clearly shows large ones}
   * No driven value is read for it.
   */
  public OptionalDouble coverage() {
    return baseline.map(Baseline::coverage).orElse(OptionalDouble.empty());
  }

  /**
   * {@return the share by which the typical value misses the model, or 0 if that cannot be told}
   */
  public double misfit() {
    return misfit.get(
        () -> values.map(ReferenceValues::typicalMisfit).filter(Double::isFinite).orElse(0.0));
  }

  /** {@return the reference's reciprocity error, or 0 if no value is redundant} */
  double noise() {
    return noise.get(() -> baseline.map(Baseline::reciprocityError).orElse(0.0));
  }

  /** {@return whether the instrument is for the chest, and the model fits worse than a tank's} */
  public boolean isOfAChest() {
    return isChest(instrumentForChests, baseline.map(own -> own.firstMisfit).orElse(0.0));
  }

  /** {@return whether the body is a chest, or as unlike the model, so that details mean nothing} */
  public boolean isOfAnotherBody() {
    return isOfAChest() || misfit() > MisfitLimits.OTHER_BODY;
  }

  /** {@return whether the values are too large and too small by turns, as from two rings} */
  public boolean alternates() {
    return misfit() > MisfitLimits.ROUGH && values.orElseThrow().alternates();
  }

  /**
   * {@return whether the reference breaks reciprocity by over 0.5 % or misses the model by over 3
   * %} The same holds if the model itself is the reference.
   */
  public boolean hasSystematicErrors() {
    return settings.againstModel
        || noise() > DeviceLimits.SYSTEMATIC
        || missesInAll(MisfitLimits.SYSTEMATIC);
  }

  /**
   * {@return whether the frames seem measured and not simulated} They then have systematic errors,
   * or their reference both misses the model by over 1 % and disagrees with itself.
   */
  public boolean isFromARealDevice() {
    return hasSystematicErrors()
        || (missesInAll(MisfitLimits.CLOSED_FORM) && noise() > DeviceLimits.EXACT);
  }

  static boolean isChest(boolean instrumentForChests, double misfitInAll) {
    return instrumentForChests && misfitInAll > MisfitLimits.CHEST;
  }

  /** In the root mean square, to which faulty channels add. */
  private boolean missesInAll(double limit) {
    return baseline.filter(own -> own.misfit() > limit).isPresent();
  }
}
