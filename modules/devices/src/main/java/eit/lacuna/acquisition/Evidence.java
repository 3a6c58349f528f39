package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.SIGNS_MATTER;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Measures of how badly a frame, read in some way, meets expectations; 0 is best, 1 is noise. */
final class Evidence {
  /**
   * A frame as a multiple of another, and the relative residual.
   *
   * @param unsigned whether the frame holds magnitudes, and was compared with those of the model
   */
  record Fit(double gain, double misfit, boolean unsigned) {}

  private Evidence() {}

  /** The values that evidence looks at: the stronger part of the usable channels. */
  static Observation visible(Voltages frame, DeviceSettings settings) {
    Voltages usable = frame.keeping(settings.usable(frame.protocol, false));
    return usable.part(usable.strongerPart());
  }

  /** Absolute voltages against the model's U(σ₀). */
  static Fit fitToModel(Observation frame, MeasurementMatrix model) {
    double[] values = frame.values();
    double[] expected = frame.protocol().valuesOf(model);
    if (frame.protocol().isMostlyDriven()) {
      return besideContacts(frame.protocol(), values, expected);
    }
    double[] magnitudes = Arrays.stream(expected).map(Math::abs).toArray();
    if (Arrays.stream(values).allMatch(x -> x >= 0)
        && fit(expected, magnitudes).misfit() > SIGNS_MATTER) {
      Fit fit = fit(values, magnitudes);
      return new Fit(fit.gain(), fit.misfit(), true);
    }
    return fit(values, expected);
  }

  /**
   * The contacts, which the model does not know, add a voltage to each electrode that carries
   * current. They are taken to be alike, unless only a contact of its own for each explains the
   * values.
   */
  private static Fit besideContacts(Protocol protocol, double[] values, double[] expected) {
    Matrix each = contacts(protocol.channels(), protocol.electrodes());
    double[] common =
        Arrays.stream(each.toArray()).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    Fit alike = fit(without(common, values), without(common, expected));
    if (alike.misfit() <= ReadingLimits.CLOSE) {
      return alike;
    }
    Spectrum gram = Spectrum.of(each.gram());
    Matrix inverse = gram.apply(value -> value > 1e-9 * gram.largest() ? 1 / value : 0);
    UnaryOperator<double[]> rest =
        own -> MathArrays.ebeSubtract(own, each.times(inverse.times(each.transposeTimes(own))));
    Fit uneven = fit(rest.apply(values), rest.apply(expected));
    return Ranking.leads(uneven.misfit(), alike.misfit()) ? uneven : alike;
  }

  /**
   * What a unit contact impedance adds to a value: a row per channel and a column per electrode.
   */
  static Matrix contacts(List<Channel> channels, int electrodes) {
    return Matrix.byRows(
        channels.size(),
        electrodes,
        (i, row) -> {
          Channel own = channels.get(i);
          own.weights()
              .electrodes()
              .forEach(l -> row[l] = own.weights().at(l) * own.currents().at(l));
        });
  }

  /** Over the positions where both are finite. */
  static Fit fit(double[] frame, double[] model) {
    double cross = 0;
    double modelSquares = 0;
    double frameSquares = 0;
    for (int i = 0; i < frame.length; i++) {
      if (Double.isFinite(frame[i] + model[i])) {
        cross += frame[i] * model[i];
        modelSquares += model[i] * model[i];
        frameSquares += frame[i] * frame[i];
      }
    }
    double explained = (cross / modelSquares) * (cross / frameSquares);
    return new Fit(
        cross / modelSquares, explained > 0 ? Math.sqrt(Math.max(0, 1 - explained)) : 1, false);
  }

  static double reciprocity(Observation frame) {
    return Math.min(1, frame.reciprocityError().orElse(1));
  }

  /**
   * How far adjacent entries lie from the mean of their four neighbours; a difference matrix is
   * smooth.
   */
  static double roughness(Observation observed) {
    IncompleteMatrix frame = observed.knownEntries();
    int m = frame.electrodes();
    double[][] v = frame.symmetricRows();
    Matrix.Entries value =
        (j, k) -> frame.known().hasEither(j % m, k % m) ? v[j % m][k % m] : Double.NaN;
    Function<Matrix.Entries, double[]> list =
        entries ->
            IntStream.range(0, m * m).mapToDouble(at -> entries.at(at / m, at % m)).toArray();
    Matrix.Entries around =
        (j, k) ->
            value.at(j + 1, k)
                + value.at(j + m - 1, k)
                + value.at(j, k + 1)
                + value.at(j, k + m - 1);
    return fit(list.apply(frame::get), list.apply(around)).misfit();
  }

  /**
   * The mean of a measure, in which strong frames count for more, because a frame with no change is
   * all noise.
   */
  static double mean(Stream<Observation> frames, ToDoubleFunction<Observation> measure) {
    double sum = 0;
    double weights = 0;
    for (Observation frame : frames.toList()) {
      if (frame.norm() > 0) {
        sum += frame.norm() * measure.applyAsDouble(frame);
        weights += frame.norm();
      }
    }
    return weights > 0 && Double.isFinite(sum) ? sum / weights : 1;
  }

  private static double[] without(double[] direction, double[] values) {
    double share = fit(values, direction).gain();
    return Double.isFinite(share)
        ? MathArrays.ebeSubtract(values, MathArrays.scale(share, direction))
        : values;
  }
}
