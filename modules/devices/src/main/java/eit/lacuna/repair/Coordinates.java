package eit.lacuna.repair;

import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The numbers in which a frame is modelled: each value's relative deviation from the model's.
 *
 * <p>That is the logarithm of their ratio under adjacent pairs, where no channel lies near zero.
 * Otherwise small values count by their difference. The device's gain, polarity and phase are taken
 * out.
 */
final class Coordinates {
  /** A channel this much weaker than the median one may change its sign in a sound recording. */
  private static final double FAINT = 0.25;

  /** In units of the median value: where the logarithm gives way to a straight line. */
  private static final double LOW_KNEE = 0.002;

  final int parts;
  private final int size;

  /** Each channel's value in the model. */
  final double[] model;

  private final double[] origin;
  private final double[] unit;
  private final double[] slopes;

  /** The size of the median channel in the model. */
  final double typical;

  private final double knee;

  /** Whether the coordinates are linear in the values, as for potentials. */
  final boolean straight;

  private final double cosine;
  private final double sine;

  /**
   * Fits them to a recording.
   *
   * @param sample some frames, as in {@link RawFrames#values}
   * @throws BadInputException if the frames have no size at all
   */
  Coordinates(Wiring wiring, Body body, List<double[]> sample) {
    model = wiring.centred(wiring.protocol.valuesOf(body.model()));
    size = model.length;
    parts = sample.get(0).length / size;
    double phase = parts == 1 ? 0 : phaseOf(sample, wiring);
    cosine = Math.cos(phase);
    sine = Math.sin(phase);
    double[] level =
        Vectors.of(
            size,
            c ->
                Robust.median(
                    sample.stream().mapToDouble(frame -> turned(frame, c, 0)).filter(v -> v != 0)));
    int[] judged =
        IntStream.range(0, size)
            .filter(c -> !wiring.unjudged.get(c) && Double.isFinite(level[c]))
            .toArray();
    straight = !wiring.potentials.isEmpty();
    typical = Robust.median(judged, c -> Math.abs(model[c]));
    boolean faint = Arrays.stream(judged).anyMatch(c -> Math.abs(model[c]) < FAINT * typical);
    knee = typical * (faint || !wiring.protocol.isAdjacent() ? 1 : LOW_KNEE);
    double gain = Robust.median(judged, c -> Math.abs(level[c])) / typical;
    if (!Double.isFinite(gain) || gain == 0) {
      throw new BadInputException(
          "the frames",
          "they hold no voltage",
          "Give a recording with values other than 0 and NaN.");
    }
    double agreeing =
        Arrays.stream(judged).mapToDouble(c -> Math.signum(level[c] * model[c])).sum();
    double positive = Arrays.stream(judged).mapToDouble(c -> Math.signum(level[c])).sum();
    boolean magnitudes = !straight && Math.abs(positive) >= Math.abs(agreeing);
    slopes = Vectors.of(size, c -> 1 / Math.hypot(model[c], knee));
    unit = Vectors.of(size, c -> Math.copySign(gain, magnitudes ? positive * model[c] : agreeing));
    origin = Vectors.of(size, c -> bend(c, model[c]));
  }

  /** One part of a frame; NaN where it has no value, or a zero that cannot be a voltage. */
  double[] of(double[] frame, int part) {
    double[] y = new double[size];
    for (int c = 0; c < size; c++) {
      double real = turned(frame, c, 0);
      boolean absent = !Double.isFinite(real) || (real == 0 && Math.abs(model[c]) > knee);
      y[c] = absent ? Double.NaN : coordinate(c, turned(frame, c, part) / unit[c], part);
    }
    return y;
  }

  /** The coordinate of a signed value in the model's units. */
  double coordinate(int c, double value, int part) {
    return part == 0 ? bend(c, value) - origin[c] : value * slopes[c];
  }

  /** The inverse of that. */
  double value(int c, double y, int part) {
    double bent = part == 0 ? y + origin[c] : y;
    return straight || part == 1 ? bent / slopes[c] : knee * Math.sinh(bent);
  }

  /** The derivative of a coordinate by its value. */
  double slope(int c, double y, int part) {
    return straight || part == 1 ? slopes[c] : 1 / (knee * Math.cosh(y + origin[c]));
  }

  /** The same at the model's value. */
  double slope(int channel) {
    return slopes[channel];
  }

  /**
   * Writes a channel's value and its error into a frame.
   *
   * @param y the coordinates of each part
   * @param deviations the standard deviations of each
   */
  void put(int c, double[][] y, double[][] deviations, double[] values, double[] errors) {
    double[] value = new double[2];
    double[] error = new double[2];
    for (int part = 0; part < parts; part++) {
      value[part] = unit[c] * value(c, y[part][c], part);
      error[part] = unit[c] * deviations[part][c] / slope(c, y[part][c], part);
    }
    for (int part = 0; part < parts; part++) {
      int i = part * size + c;
      values[i] = cosine * value[part] + (part == 0 ? -sine : sine) * value[1 - part];
      errors[i] =
          Double.isNaN(values[i])
              ? Double.NaN
              : Math.hypot(cosine * error[part], sine * error[1 - part]);
    }
  }

  /** The first coordinates that a device which keeps only magnitudes would give. */
  double[] unsigned(double[] y) {
    return Vectors.of(size, c -> (y[c] + origin[c]) * model[c] < 0 ? -y[c] - 2 * origin[c] : y[c]);
  }

  /** The derivative of a coordinate by a relative change of its channel. */
  double gain(int channel) {
    return model[channel] * slope(channel);
  }

  /** How far a coordinate moves if its channel changes by the size of the median one. */
  double weakness(int channel, double y) {
    return straight ? 1 : typical * slope(channel, y, 0);
  }

  private double bend(int channel, double value) {
    double x = value / knee;
    return straight
        ? value * slope(channel)
        : Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }

  private double turned(double[] frame, int c, int part) {
    double other = parts == 1 ? 0 : frame[(1 - part) * size + c];
    return cosine * frame[part * size + c] + (part == 0 ? sine : -sine) * other;
  }

  /** The mean direction of the values, whatever their signs. */
  private double phaseOf(List<double[]> sample, Wiring wiring) {
    double x = 0;
    double y = 0;
    for (double[] frame : sample) {
      for (int c = 0; c < size; c++) {
        double a = frame[c];
        double b = frame[size + c];
        double square = a * a + b * b;
        if (square > 0 && Double.isFinite(square) && !wiring.unjudged.get(c)) {
          x += (a * a - b * b) / square;
          y += 2 * a * b / square;
        }
      }
    }
    return Math.atan2(y, x) / 2;
  }
}
