package eit.lacuna.acquisition;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Robust;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/** A reference's values, weighted so that each counts by its relative error against a model. */
final class ReferenceValues {
  /**
   * A device's errors that obey reciprocity cannot be seen, so all are taken for so many times the
   * seen ones.
   */
  private static final double HIDDEN = 2;

  final Protocol protocol;
  private final Observation reference;
  private final MeasurementMatrix model;
  private final double[] weights;
  private final double[] values;

  private ReferenceValues(Observation reference, MeasurementMatrix model) {
    this.reference = reference;
    this.model = model;
    protocol = reference.protocol();
    weights = ChannelErrors.relativeWeights(protocol.valuesOf(model));
    values = MathArrays.ebeMultiply(reference.values(), weights);
  }

  /** Empty if the reference depends mostly on the electrodes' contacts. */
  static Optional<ReferenceValues> of(Observation reference, MeasurementMatrix model) {
    return reference.protocol().isMostlyDriven() || reference.protocol().size() == 0
        ? Optional.empty()
        : Optional.of(new ReferenceValues(reference, model));
  }

  /**
   * By how much the typical value misses the model, beyond what the reference disagrees with
   * itself. A few faulty channels do not raise it.
   */
  double typicalMisfit() {
    double[] expected = weighted(model);
    double gain = new Median().evaluate(MathArrays.ebeDivide(values, expected));
    double size = Math.abs(gain) * MathArrays.safeNorm(expected) / Math.sqrt(expected.length);
    double misfit =
        deviation(MathArrays.ebeSubtract(values, MathArrays.scale(gain, expected))) / size;
    double device =
        misfit < MisfitLimits.ROUGH
            ? 0
            : ChannelErrors.disagreements(reference)
                .map(errors -> deviation(MathArrays.ebeMultiply(errors, weights)) / size)
                .orElse(0.0);
    return Math.sqrt(Math.max(0, misfit * misfit - Math.pow(HIDDEN * device, 2)));
  }

  /**
   * Whether half the misfit is a potential between two electrodes that depends on their being an
   * odd number apart, as in two planes.
   */
  boolean alternates() {
    double[] left = residual(weighted(model));
    double[] zigzag =
        protocol.valuesOf(
            MeasurementMatrix.of(model.electrodes(), (j, k) -> (j + k) % 2 == 0 ? 1 : -1));
    return Math.abs(
            IntStream.range(0, left.length)
                .mapToDouble(i -> Math.signum(left[i] * zigzag[i]))
                .sum())
        > 0.5 * left.length;
  }

  double[] weighted(MeasurementMatrix matrix) {
    return MathArrays.ebeMultiply(protocol.valuesOf(matrix), weights);
  }

  /** The values over their gain, less a model's. */
  double[] residual(double[] expected) {
    return MathArrays.ebeSubtract(
        MathArrays.scale(
            StatUtils.sumSq(expected) / MathArrays.linearCombination(values, expected), values),
        expected);
  }

  /** The sine of the angle between the values and another model's. */
  double misfit(MeasurementMatrix other) {
    double[] expected = weighted(other);
    return Math.sin(
        Math.atan2(MathArrays.safeNorm(residual(expected)), MathArrays.safeNorm(expected)));
  }

  private static double deviation(double[] errors) {
    return Robust.NORMAL_PER_MEDIAN
        * new Median().evaluate(Arrays.stream(errors).map(Math::abs).toArray());
  }
}
