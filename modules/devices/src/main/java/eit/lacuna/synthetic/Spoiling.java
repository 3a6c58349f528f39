package eit.lacuna.synthetic;

import eit.lacuna.measurement.Protocol;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Ways in which an electrode's values go wrong. Below, a is drawn once per channel and b per value.
 */
public enum Spoiling {
  /** Times exp(a + b), with deviations 1 and 0.3. */
  DETACHED,
  /** Likewise, with 0.1 and 0.05. */
  LOOSE,
  /** Shorted. */
  ZERO,
  /** Not a number. */
  MISSING,
  /** At 1.5 times the first frame's largest value, with a little noise. */
  SATURATED,
  /** Times exp(a s), with deviation 0.3, where s rises from 0 to 1. */
  DRIFTING,
  /** All channels alike, times 1 + s/2. */
  DRIFTING_GAIN;

  /** Spoils some channels in some frames, in place. */
  public void apply(double[][] rows, int[] channels, int[] frames, Random random) {
    double rail =
        1.5 * Arrays.stream(rows[0]).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    for (int c : channels) {
      double a = random.nextGaussian();
      for (int i = 0; i < frames.length; i++) {
        double b = random.nextGaussian();
        double s = (i + 1.0) / frames.length;
        double value = rows[frames[i]][c];
        rows[frames[i]][c] =
            switch (this) {
              case DETACHED -> value * Math.exp(a + 0.3 * b);
              case LOOSE -> value * Math.exp(0.1 * a + 0.05 * b);
              case ZERO -> 0 * value;
              case MISSING -> Double.NaN;
              case SATURATED -> Math.signum(value) * rail * (1 + 0.001 * b);
              case DRIFTING -> value * Math.exp(0.3 * a * s);
              case DRIFTING_GAIN -> value * (1 + s / 2);
            };
      }
    }
  }

  /** The channels that drive or measure on any of some electrodes. */
  public static int[] channelsOn(Protocol protocol, int... electrodes) {
    return IntStream.range(0, protocol.size())
        .filter(c -> Arrays.stream(electrodes).anyMatch(protocol.channels().get(c)::uses))
        .toArray();
  }

  /** The last 30 % of each fifth of so many frames. */
  public static int[] spells(int frames) {
    return IntStream.range(0, frames).filter(t -> t * 50L / frames % 10 >= 7).toArray();
  }
}
