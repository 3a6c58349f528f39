package eit.lacuna.cli;

import eit.lacuna.measurement.Noise;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The noise of a simulation, under the names that studies give it. */
final class NoiseOptions {
  @Option(
      names = {"--noise-of-voltages", "--noise"},
      paramLabel = "DELTA",
      description = "Add the paper's noise, relative to the norm of U.")
  private @Nullable Double ofVoltages;

  @Option(
      names = "--noise-of-difference",
      paramLabel = "DELTA",
      description = "Add noise of this size, relative to the norm of the change V.")
  private @Nullable Double ofDifference;

  @Option(
      names = "--snr-db",
      paramLabel = "DB",
      description = "The noise of the voltages as a signal-to-noise ratio; 40 is 1 %%.")
  private @Nullable Double decibels;

  @Option(
      names = "--difference-snr-db",
      paramLabel = "DB",
      description = "Add noise with this signal-to-noise ratio of the difference, in dB.")
  private @Nullable Double decibelsOfDifference;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the noise. Default: 1.")
  private long seed = 1;

  void check() {
    Flags.atMostOne(
        "the flags for noise", ofVoltages, ofDifference, decibels, decibelsOfDifference);
    Flags.require(
        level() >= 0 && Double.isFinite(level()), "the flag for noise", "Give 0 or more.");
  }

  boolean isOfTheDifference() {
    return ofDifference != null || decibelsOfDifference != null;
  }

  /** Adds it to the values that are written, which are U or V; part 1 is the imaginary one. */
  Matrix addTo(Matrix values, Matrix u, Matrix v, int part) {
    double level = level();
    Matrix base = isOfTheDifference() ? v : u;
    if (level > 0 && v.frobeniusNorm() == 0) {
      throw new BadInputException(
          "the noise",
          "nothing changes, so there is no difference for it",
          "Add an inclusion, or give --noise-of-voltages without --difference.");
    }
    return level == 0
        ? values
        : new Noise(
                level * (base.frobeniusNorm() / values.frobeniusNorm()), part == 0 ? seed : ~seed)
            .addToValues(values);
  }

  private double level() {
    Double ratio = decibels == null ? decibelsOfDifference : decibels;
    Double level = ofVoltages == null ? ofDifference : ofVoltages;
    return ratio == null ? Objects.requireNonNullElse(level, 0.0) : Math.pow(10, -ratio / 20);
  }
}
