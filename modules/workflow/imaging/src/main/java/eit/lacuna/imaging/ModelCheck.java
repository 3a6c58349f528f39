package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Offer;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.Notices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/** Judges by the reference whether a model is good enough for a method. */
final class ModelCheck {
  /** Beyond this misfit a fit of shapes invents inclusions. */
  private static final double ROUGH = 0.05;

  /**
   * A device's errors that obey reciprocity cannot be seen, so all are taken for so many times the
   * seen ones.
   */
  private static final double HIDDEN = 2;

  /** A normal variable's deviation over its median size. */
  private static final double NORMAL_PER_MEDIAN = 1.4826;

  private ModelCheck() {}

  /** Warns of a model that is too rough for a method. */
  static void judge(
      Recording recording, ForwardModel model, Configured<Reconstruction> method, Notices notes) {
    MeasurementMatrix expected = model.measurements();
    double misfit = typicalMisfit(recording, expected);
    if (misfit > ROUGH
        && model.mesh().dimension() == 2
        && alternates(ReferenceValues.comparable(recording).orElseThrow(), expected)) {
      notes.add(ImageNotes.NOT_FLAT.of(misfit));
    } else if (misfit > (method.offers(Offer.INCLUSIONS) ? ROUGH : Limits.OTHER_BODY)) {
      notes.add(ImageNotes.MODEL_MISFITS.of(misfit));
    }
  }

  /**
   * By how much the typical value of the reference misses a model, beyond what it disagrees with
   * itself; 0 if that cannot be told. A few faulty channels do not raise it.
   */
  static double typicalMisfit(Recording recording, MeasurementMatrix model) {
    return ReferenceValues.comparable(recording)
        .map(reference -> typicalMisfit(reference, model))
        .filter(Double::isFinite)
        .orElse(0.0);
  }

  private static double typicalMisfit(Observation reference, MeasurementMatrix model) {
    var fit = new ReferenceValues(reference, model);
    double[] expected = fit.weighted(model);
    double gain = new Median().evaluate(MathArrays.ebeDivide(fit.values, expected));
    double size = Math.abs(gain) * MathArrays.safeNorm(expected) / Math.sqrt(expected.length);
    double misfit =
        deviation(MathArrays.ebeSubtract(fit.values, MathArrays.scale(gain, expected))) / size;
    double device =
        misfit < ROUGH
            ? 0
            : ChannelNoise.disagreements(reference)
                .map(errors -> deviation(MathArrays.ebeMultiply(errors, fit.weights)) / size)
                .orElse(0.0);
    return Math.sqrt(Math.max(0, misfit * misfit - Math.pow(HIDDEN * device, 2)));
  }

  private static double deviation(double[] errors) {
    return NORMAL_PER_MEDIAN
        * new Median().evaluate(Arrays.stream(errors).map(Math::abs).toArray());
  }

  /**
   * Whether half the misfit is a potential between two electrodes that depends on their being an
   * odd number apart, as in two planes.
   */
  private static boolean alternates(Observation reference, MeasurementMatrix model) {
    var fit = new ReferenceValues(reference, model);
    double[] left = fit.residual(fit.weighted(model));
    double[] zigzag =
        fit.protocol.valuesOf(
            MeasurementMatrix.of(model.electrodes(), (j, k) -> (j + k) % 2 == 0 ? 1 : -1));
    return Math.abs(
            IntStream.range(0, left.length)
                .mapToDouble(i -> Math.signum(left[i] * zigzag[i]))
                .average()
                .orElse(0))
        > 0.5;
  }
}
