package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;

/** The reference frame, and the step from a device's frame to a difference in the model's units. */
final class Baseline {
  /** How far a simulated disk may be from the closed form that stands in for it. */
  private static final double DISK_ERROR = 0.01;

  private final ComplexMeasurement reference;
  private final DeviceSettings settings;
  private final MeasurementMatrix model;
  private final Complex gain;

  Baseline(Reading reading, DataSource source, DeviceSettings settings, Consumer<String> notes) {
    this.settings = settings;
    this.reference = mean(reading);
    this.model = settings.modelFor(reading.electrodes());
    if (reading.frames() > 1) {
      notes.accept(source + ": the reference is the mean of its " + reading.frames() + " frames");
    }
    if (settings.normalize) {
      gain = Complex.ONE;
      notes.accept(
          "normalised: each channel's relative change times the model's value, so gain and polarity cancel");
    } else if (settings.gain.isPresent()) {
      gain = new Complex(settings.gain.getAsDouble());
      notes.accept("gain " + Table.number(gain.getReal(), 5) + ", as given");
    } else {
      gain = fittedGain(source, notes);
    }
  }

  IncompleteMatrix visible() {
    return LayoutChoice.visible(reference, settings);
  }

  MeasurementMatrix difference(ComplexMeasurement frame, Part part) {
    int m = model.electrodes();
    if (settings.weighted) {
      ComplexMeasurement weighted =
          settings
              .weight
              .map(weight -> frame.times(weight).minus(reference))
              .orElseGet(() -> frame.weightedDifference(reference, settings.usable(m)));
      return part.of(weighted.times(gain.reciprocal()));
    }
    MeasurementMatrix now = part.of(frame);
    MeasurementMatrix before = part.of(reference);
    if (settings.normalize) {
      return MeasurementMatrix.of(
          m, (j, k) -> (now.get(j, k) / before.get(j, k) - 1) * model.get(j, k));
    }
    // A magnitude has lost the sign of the model's value.
    return MeasurementMatrix.of(
        m,
        (j, k) ->
            (now.get(j, k) - before.get(j, k))
                / (part == Part.MAGNITUDE
                    ? Math.copySign(gain.getReal(), model.get(j, k))
                    : gain.getReal()));
  }

  private Complex fittedGain(DataSource source, Consumer<String> notes) {
    Evidence.Fit fit = Evidence.fit(visible(), model::get);
    if (fit.misfit() > LayoutChoice.ACCEPTABLE) {
      throw new BadInputException(
          source,
          "it misses the model by "
              + LayoutChoice.percent(fit.misfit())
              + ", so gain and polarity cannot be fitted",
          "Use --normalize for uneven channel gains, --bad-electrodes for faulty ones, or give --mesh or --gain.");
    }
    if (settings.weighted) {
      Complex factor =
          ComplexMeasurement.of(model)
              .factorTowards(reference, settings.usable(model.electrodes()));
      notes.accept(
          "weighted frequency difference, over a gain of "
              + Table.number(factor.abs(), 5)
              + " at "
              + Table.number(Math.toDegrees(factor.getArgument()), 3)
              + "°, which makes the background real");
      return factor;
    }
    // A gain that the fit cannot tell from 1 would only spoil data that is in the model's units.
    boolean unit =
        Math.abs(Math.log(Math.abs(fit.gain())))
            <= 2 * fit.misfit() + (settings.model.isPresent() ? 1e-6 : DISK_ERROR);
    double value = unit ? Math.signum(fit.gain()) : fit.gain();
    notes.accept(
        "gain "
            + Table.number(value, 5)
            + ", polarity "
            + (value < 0 ? "reversed" : "as in the model")
            + ", from the fit of the reference to the model (misfit "
            + LayoutChoice.percent(fit.misfit())
            + "; --gain overrides)");
    return new Complex(value);
  }

  private static ComplexMeasurement mean(Reading reading) {
    ComplexMeasurement first = reading.frame(0);
    Matrix real = first.real().values();
    Matrix imaginary = first.imaginary().values();
    for (int index = 1; index < reading.frames(); index++) {
      ComplexMeasurement frame = reading.frame(index);
      real = real.plus(frame.real().values());
      imaginary = imaginary.plus(frame.imaginary().values());
    }
    return new ComplexMeasurement(
        new MeasurementMatrix(real.times(1.0 / reading.frames())),
        new MeasurementMatrix(imaginary.times(1.0 / reading.frames())));
  }
}
