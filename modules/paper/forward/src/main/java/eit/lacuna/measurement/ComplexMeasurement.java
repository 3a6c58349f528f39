package eit.lacuna.measurement;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** Complex voltages, as their real and imaginary parts. */
public record ComplexMeasurement(MeasurementMatrix real, MeasurementMatrix imaginary) {
  /** The difference from another measurement. */
  public ComplexMeasurement minus(ComplexMeasurement other) {
    return new ComplexMeasurement(real.minus(other.real), imaginary.minus(other.imaginary));
  }

  /** The multiple by a complex number. */
  public ComplexMeasurement times(Complex factor) {
    double a = factor.getReal();
    double b = factor.getImaginary();
    return new ComplexMeasurement(
        MeasurementMatrix.of(
            real.electrodes(), (j, k) -> a * real.get(j, k) - b * imaginary.get(j, k)),
        MeasurementMatrix.of(
            real.electrodes(), (j, k) -> b * real.get(j, k) + a * imaginary.get(j, k)));
  }

  /** The α that brings α · this nearest to the target, on the known entries that both have. */
  public Complex factorTowards(ComplexMeasurement target, KnownEntries known) {
    Complex sum = Complex.ZERO;
    double squares = 0;
    for (int j = 0; j < real.electrodes(); j++) {
      for (int k = 0; k < real.electrodes(); k++) {
        Complex term = get(j, k).conjugate().multiply(target.get(j, k));
        if (known.has(j, k) && Double.isFinite(term.abs())) {
          sum = sum.add(term);
          squares += Math.pow(get(j, k).abs(), 2);
        }
      }
    }
    return sum.divide(squares);
  }

  /**
   * The weighted frequency difference α · this − reference.
   *
   * <p>α cancels the background's own change between the two frequencies, so that no measurement of
   * an empty body is needed. It is fitted to third differences next to the drive, which keep the
   * background's sharp peak at the drive and suppress the smooth signal of the inclusions.
   */
  public ComplexMeasurement weightedDifference(ComplexMeasurement reference, KnownEntries known) {
    int m = known.electrodes();
    KnownEntries besideDrive = known.where((j, k) -> j == (k + 2) % m || k == (j + 5) % m);
    Complex weight =
        thirdDifferences(known).factorTowards(reference.thirdDifferences(known), besideDrive);
    return times(weight.isNaN() ? factorTowards(reference, known) : weight).minus(reference);
  }

  /** A real matrix as a complex one. */
  public static ComplexMeasurement of(MeasurementMatrix real) {
    return new ComplexMeasurement(real, MeasurementMatrix.of(real.electrodes(), (j, k) -> 0));
  }

  private ComplexMeasurement thirdDifferences(KnownEntries known) {
    int m = known.electrodes();
    UnaryOperator<MeasurementMatrix> differenced =
        part -> {
          IncompleteMatrix v = part.keeping(known);
          return MeasurementMatrix.of(
              m,
              (j, k) ->
                  v.get(j, k)
                      - 3 * v.get((j + 1) % m, k)
                      + 3 * v.get((j + 2) % m, k)
                      - v.get((j + 3) % m, k));
        };
    return new ComplexMeasurement(differenced.apply(real), differenced.apply(imaginary));
  }

  private Complex get(int j, int k) {
    return new Complex(real.get(j, k), imaginary.get(j, k));
  }
}
