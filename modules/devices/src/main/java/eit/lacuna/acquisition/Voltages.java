package eit.lacuna.acquisition;

import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * One frame as a device gives it: a complex value for each channel, not finite where there is none.
 */
final class Voltages {
  final Protocol protocol;
  private final double[] real;
  private final double[] imaginary;

  /** Takes the arrays over. */
  Voltages(Protocol protocol, double[] real, double[] imaginary) {
    this.protocol = protocol;
    this.real = real;
    this.imaginary = imaginary;
  }

  /** Each channel's mean over the frames that have it. */
  static Voltages mean(Stream<Voltages> frames) {
    Iterator<Voltages> each = frames.iterator();
    Voltages frame = each.next();
    int size = frame.real.length;
    var sum = new Voltages(frame.protocol, new double[size], new double[size]);
    int[] counts = new int[size];
    for (; frame != null; frame = each.hasNext() ? each.next() : null) {
      for (int i = 0; i < size; i++) {
        if (Double.isFinite(frame.real[i] + frame.imaginary[i])) {
          sum.real[i] += frame.real[i];
          sum.imaginary[i] += frame.imaginary[i];
          counts[i]++;
        }
      }
    }
    Arrays.setAll(sum.real, i -> sum.real[i] * (1.0 / counts[i]));
    Arrays.setAll(sum.imaginary, i -> sum.imaginary[i] * (1.0 / counts[i]));
    return sum;
  }

  /** The same values under a protocol that lists them otherwise. */
  Voltages under(Protocol other) {
    UnaryOperator<double[]> take = other.takingFrom(protocol);
    return new Voltages(other, take.apply(real), take.apply(imaginary));
  }

  /** Those of some channels that have a value. */
  BitSet present(BitSet among) {
    var present = (BitSet) among.clone();
    among.stream()
        .filter(i -> !Double.isFinite(real[i]) || !Double.isFinite(imaginary[i]))
        .forEach(present::clear);
    return present;
  }

  /** These channels alone, as in {@link Observation#of}. */
  Voltages keeping(BitSet channels) {
    BitSet kept = present(channels);
    Function<double[], Observation> observe =
        values -> {
          double[] masked = new double[values.length];
          Arrays.setAll(masked, i -> kept.get(i) ? values[i] : Double.NaN);
          return Observation.of(protocol, masked);
        };
    Observation first = observe.apply(real);
    return new Voltages(first.protocol(), first.values(), observe.apply(imaginary).values());
  }

  Observation part(Part part) {
    return Observation.of(protocol, values(part));
  }

  double[] values(Part part) {
    return switch (part) {
      case REAL -> real.clone();
      case IMAGINARY -> imaginary.clone();
      case MAGNITUDE ->
          IntStream.range(0, real.length)
              .mapToDouble(i -> Math.hypot(real[i], imaginary[i]))
              .toArray();
    };
  }

  /** The part that evidence looks at. */
  Part strongerPart() {
    return MathArrays.safeNorm(imaginary) > MathArrays.safeNorm(real) ? Part.IMAGINARY : Part.REAL;
  }

  /** The angle, from −π/2 to π/2, of the line through 0 that the values lie nearest to. */
  double phase() {
    double along = StatUtils.sumSq(real) - StatUtils.sumSq(imaginary);
    double across =
        2 * IntStream.range(0, real.length).mapToDouble(i -> real[i] * imaginary[i]).sum();
    return real.length == 0 || !Double.isFinite(along + across) ? 0 : Math.atan2(across, along) / 2;
  }

  Voltages turned(double radians) {
    return radians == 0 ? this : times(ComplexUtils.polar2Complex(1, radians));
  }

  /** A part of each value's relative change, in which any gain and phase of its channel cancel. */
  double[] relativeTo(Voltages before, Part part) {
    double[] change = new double[real.length];
    Arrays.setAll(
        change,
        i -> {
          Complex ratio =
              new Complex(real[i], imaginary[i])
                  .divide(new Complex(before.real[i], before.imaginary[i]));
          return switch (part) {
            case REAL -> ratio.getReal() - 1;
            case IMAGINARY -> ratio.getImaginary();
            case MAGNITUDE -> ratio.abs() - 1;
          };
        });
    return change;
  }

  Voltages minus(Voltages other) {
    return new Voltages(
        protocol,
        MathArrays.ebeSubtract(real, other.real),
        MathArrays.ebeSubtract(imaginary, other.imaginary));
  }

  Voltages times(Complex factor) {
    double a = factor.getReal();
    double b = factor.getImaginary();
    return new Voltages(
        protocol,
        IntStream.range(0, real.length).mapToDouble(i -> a * real[i] - b * imaginary[i]).toArray(),
        IntStream.range(0, real.length).mapToDouble(i -> b * real[i] + a * imaginary[i]).toArray());
  }

  /** The α that brings α · this nearest to the target. */
  Complex factorTowards(Voltages target) {
    Complex sum = Complex.ZERO;
    double squares = 0;
    for (int i = 0; i < real.length; i++) {
      sum =
          sum.add(
              new Complex(real[i], -imaginary[i])
                  .multiply(new Complex(target.real[i], target.imaginary[i])));
      squares += real[i] * real[i] + imaginary[i] * imaginary[i];
    }
    return sum.divide(squares);
  }

  /** Of an adjacent protocol. */
  ComplexMeasurement entries() {
    return new ComplexMeasurement(part(Part.REAL).entries(), part(Part.IMAGINARY).entries());
  }

  static Voltages of(Protocol protocol, ComplexMeasurement matrix) {
    return new Voltages(
        protocol, protocol.valuesOf(matrix.real()), protocol.valuesOf(matrix.imaginary()));
  }

  /**
   * What the evidence looks at: the stronger part of the channels that are usable and not driven.
   */
  Observation visible(DeviceSettings settings) {
    return visible(settings, false);
  }

  /** The same, with the driven channels or without them. */
  Observation visible(DeviceSettings settings, boolean withDriven) {
    Voltages usable = keeping(settings.usable(protocol, withDriven));
    return usable.part(usable.strongerPart());
  }

  /** Each channel's median over the frames in which it is neither missing nor 0. */
  static Voltages median(List<Voltages> frames) {
    Voltages first = frames.get(0);
    double[][] parts = new double[2][first.real.length];
    double[][] own = new double[2][frames.size()];
    for (int i = 0; i < first.real.length; i++) {
      int count = 0;
      for (Voltages frame : frames) {
        own[0][count] = frame.real[i];
        own[1][count] = frame.imaginary[i];
        double size = Math.abs(own[0][count]) + Math.abs(own[1][count]);
        count += size > 0 && Double.isFinite(size) ? 1 : 0;
      }
      for (int part = 0; part < 2; part++) {
        Arrays.sort(own[part], 0, count);
        parts[part][i] =
            count == 0 ? Double.NaN : (own[part][(count - 1) / 2] + own[part][count / 2]) / 2;
      }
    }
    return new Voltages(first.protocol, parts[0], parts[1]);
  }
}
