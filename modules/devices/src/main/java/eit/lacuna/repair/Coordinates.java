package eit.lacuna.repair;

import eit.lacuna.measurement.Protocol;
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
   * @param model each channel's value in the model
   * @param sample some frames, as in {@link RawFrames#values}
   */
  Coordinates(Protocol protocol, Wiring wiring, double[] model, List<double[]> sample) {
    this.model = model;
    size = model.length;
    parts = sample.get(0).length / size;
    double phase = parts == 1 ? 0 : phaseOf(sample, wiring);
    cosine = Math.cos(phase);
    sine = Math.sin(phase);
    double[] level = new double[size];
    Arrays.setAll(
        level,
        c ->
            Robust.median(
                sample.stream().mapToDouble(frame -> turned(frame, c, 0)).filter(v -> v != 0)));
    int[] judged =
        IntStream.range(0, size)
            .filter(c -> !wiring.unjudged.get(c) && Double.isFinite(level[c]))
            .toArray();
    straight = protocol.channels().stream().anyMatch(channel -> !channel.weights().sumsToZero());
    typical = Robust.median(judged, c -> Math.abs(model[c]));
    boolean crossesZero =
        !protocol.isAdjacent()
            || Arrays.stream(judged).anyMatch(c -> Math.abs(model[c]) < FAINT * typical);
    knee = typical * (crossesZero ? 1 : LOW_KNEE);
    double gain = Robust.median(judged, c -> Math.abs(level[c])) / typical;
    double agreeing =
        Arrays.stream(judged).mapToDouble(c -> Math.signum(level[c] * model[c])).sum();
    double positive = Arrays.stream(judged).mapToDouble(c -> Math.signum(level[c])).sum();
    boolean magnitudes = !straight && Math.abs(positive) >= Math.abs(agreeing);
    slopes = Arrays.stream(model).map(value -> 1 / Math.hypot(value, knee)).toArray();
    unit = new double[size];
    Arrays.setAll(
        unit, c -> Math.copySign(gain, magnitudes ? positive * (model[c] < 0 ? -1 : 1) : agreeing));
    origin = new double[size];
    Arrays.setAll(origin, c -> bend(c, model[c]));
  }

  /** Whether the frames have any size at all. */
  boolean areDefined() {
    return Double.isFinite(unit[0]) && unit[0] != 0;
  }

  /** One part of a frame; NaN where it has no value, or a zero that cannot be a voltage. */
  double[] of(double[] frame, int part) {
    double[] y = new double[size];
    for (int c = 0; c < size; c++) {
      double real = turned(frame, c, 0) / unit[c];
      y[c] =
          !Double.isFinite(real) || (real == 0 && Math.abs(model[c]) > knee)
              ? Double.NaN
              : part == 0 ? bend(c, real) - origin[c] : turned(frame, c, 1) / unit[c] * slope(c);
    }
    return y;
  }

  /**
   * Writes a channel's value and its error into a frame.
   *
   * @param y the coordinate of each part
   * @param deviation the standard deviation of each
   */
  void put(int c, double[] y, double[] deviation, double[] values, double[] errors) {
    double bent = y[0] + origin[c];
    double real = unit[c] * (straight ? bent / slope(c) : knee * Math.sinh(bent));
    double realError = unit[c] * (straight ? 1 / slope(c) : knee * Math.cosh(bent)) * deviation[0];
    double imaginary = parts == 1 ? 0 : unit[c] * y[1] / slope(c);
    double imaginaryError = parts == 1 ? 0 : unit[c] * deviation[1] / slope(c);
    values[c] = cosine * real - sine * imaginary;
    errors[c] = Math.hypot(cosine * realError, sine * imaginaryError);
    if (parts == 2) {
      values[size + c] = sine * real + cosine * imaginary;
      errors[size + c] = Math.hypot(sine * realError, cosine * imaginaryError);
    }
  }

  /** The signed values, in the model's units, of a frame's first coordinates. */
  double[] inModelUnits(double[] y) {
    return IntStream.range(0, size)
        .mapToDouble(
            c -> straight ? (y[c] + origin[c]) / slope(c) : knee * Math.sinh(y[c] + origin[c]))
        .toArray();
  }

  double[] ofModelUnits(double[] values) {
    return IntStream.range(0, size).mapToDouble(c -> bend(c, values[c]) - origin[c]).toArray();
  }

  /** The coordinates that a device which keeps only magnitudes would give. */
  double[] unsigned(double[] y) {
    return IntStream.range(0, size)
        .mapToDouble(c -> (y[c] + origin[c]) * model[c] < 0 ? -y[c] - 2 * origin[c] : y[c])
        .toArray();
  }

  /** Whether a frame's values are real and all of one sign. */
  boolean areMagnitudes(double[] frame) {
    return parts == 1
        && (Arrays.stream(frame).noneMatch(value -> value < 0)
            || Arrays.stream(frame).noneMatch(value -> value > 0));
  }

  /** The sign that turns a channel's value into a signed one, of the model's polarity. */
  double sign(int channel) {
    return Math.signum(unit[channel]);
  }

  /** The derivative of a coordinate by the model's value. */
  double slope(int channel) {
    return slopes[channel];
  }

  /** The derivative of a coordinate by a relative change of its channel. */
  double gain(int channel) {
    return model[channel] * slope(channel);
  }

  /** How far a coordinate moves if its channel changes by the size of the median one. */
  double weakness(int channel, double y) {
    return straight ? 1 : typical / (knee * Math.cosh(y + origin[channel]));
  }

  private double bend(int channel, double value) {
    double x = value / knee;
    return straight
        ? value * slope(channel)
        : Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }

  private double turned(double[] frame, int c, int part) {
    return parts == 1
        ? frame[c]
        : part == 0
            ? cosine * frame[c] + sine * frame[size + c]
            : cosine * frame[size + c] - sine * frame[c];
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
