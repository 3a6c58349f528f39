package eit.lacuna.sweeps;

import eit.lacuna.measurement.Noise;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** The {@code [noise]} table of a simulated case. */
final class StudyNoise {
  static final String SHARED = "noise.shared";

  private static final String VOLTS = "noise.volts";

  /** Its level is in the unit of the key that gave it. */
  final Noise given;

  private final boolean inVolts;
  private final boolean ofVoltages;
  private final boolean measuredOnly;

  /** A device's own noise applies unless the study gives another. */
  StudyNoise(CaseValues values, Optional<FlawedDevice> device) {
    String key =
        values
            .oneOf(
                "noise.level",
                "noise.of_difference",
                "noise.of_voltages",
                "noise.snr_db",
                "noise.difference_snr_db",
                VOLTS)
            .orElse("");
    double own = device.map(FlawedDevice::noise).orElse(0.0);
    double size =
        key.endsWith("_db") ? Math.pow(10, -values.number(key) / 20) : values.number(key, own);
    inVolts = key.equals(VOLTS);
    size /= inVolts ? values.number("noise.amperes", 1) : 1;
    if (Double.isInfinite(size)) {
      throw values.fault(key, "this noise leaves no signal", "Give less.");
    }
    ofVoltages = key.matches("noise.of_voltages|noise.snr_db|");
    measuredOnly = key.isEmpty() || (!inVolts && values.flag("noise.measured_only"));
    long seed = values.whole("noise.seed", 1);
    if (!values.flag(SHARED) && values.text("phantom.preset", "").equals("random")) {
      seed = new SplittableRandom(((long) values.whole("phantom.seed", 1) << 32) + seed).nextLong();
    }
    given = new Noise(size, seed);
  }

  /**
   * The noise's norm over that of V, on all channels.
   *
   * @param voltages gives U(σ) on the same channels
   * @param hiding puts NaN for the values that are not measured
   */
  double level(double[] difference, Supplier<double[]> voltages, UnaryOperator<double[]> hiding) {
    if (given.level() == 0 || rms(difference) == 0) {
      return given.level();
    }
    double[] signal = ofVoltages ? voltages.get() : difference;
    double unit = inVolts ? 1 : rms(measuredOnly ? hiding.apply(signal) : signal);
    return given.level() * (unit / rms(difference));
  }

  private static double rms(double[] values) {
    return Math.sqrt(
        DoubleStream.of(values).filter(Double::isFinite).map(x -> x * x).average().orElse(0));
  }
}
