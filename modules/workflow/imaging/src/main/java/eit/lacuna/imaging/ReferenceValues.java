package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** A reference's values, weighted so that each counts by its relative error against a model. */
final class ReferenceValues {
  final Protocol protocol;
  final double[] weights;
  final double[] values;

  ReferenceValues(Observation reference, MeasurementMatrix model) {
    protocol = reference.protocol();
    weights = ChannelNoise.relativeWeights(protocol.valuesOf(model));
    values = MathArrays.ebeMultiply(reference.values(), weights);
  }

  /** A recording's reference, unless it depends mostly on the electrodes' contacts. */
  static Optional<Observation> comparable(Recording recording) {
    return recording
        .reference()
        .filter(seen -> !seen.protocol().isMostlyDriven() && seen.protocol().size() > 0);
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

  /** The sine of the angle between the values and a model's. */
  double misfit(MeasurementMatrix model) {
    double[] expected = weighted(model);
    return Math.sin(
        Math.atan2(MathArrays.safeNorm(residual(expected)), MathArrays.safeNorm(expected)));
  }
}
