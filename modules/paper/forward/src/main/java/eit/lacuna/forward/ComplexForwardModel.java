package eit.lacuna.forward;

import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.SparseCholesky;
import eit.lacuna.numerics.SparseSymmetricMatrix;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The forward problem for a complex admittivity σ + iωε, for simulating frequency-difference data.
 *
 * <p>The system R + iS is solved with the real factor of R + S. The eigenvalues of (1 − i)(R + S)⁻¹
 * (R + iS) lie on the segment from 1 − i to 1 + i whatever the contrast, so a Chebyshev iteration
 * gains a factor 1 + √2 with every step.
 */
public final class ComplexForwardModel {
  /** (1 + √2)⁻³⁸ is near rounding. */
  private static final int STEPS = 38;

  private ComplexForwardModel() {}

  /**
   * U for an admittivity.
   *
   * @param susceptivity ωε on each cell, not negative
   */
  public static ComplexMeasurement measurements(
      Conductivity conductivity, IntToDoubleFunction susceptivity, ElectrodeModel electrodes) {
    double[] imaginaryPart =
        IntStream.range(0, conductivity.mesh().cellCount()).mapToDouble(susceptivity).toArray();
    if (!Arrays.stream(imaginaryPart).allMatch(value -> value >= 0 && Double.isFinite(value))) {
      throw new BadInputException(
          "the admittivity",
          "its imaginary part is negative or not finite",
          "Use σ + iωε with ωε ≥ 0.");
    }
    var unknowns = new Discretisation(conductivity.mesh(), electrodes);
    SparseSymmetricMatrix s = unknowns.assemble(cell -> imaginaryPart[cell], false);
    SparseCholesky sum =
        unknowns.factor(
            unknowns.assemble(cell -> conductivity.at(cell) + imaginaryPart[cell], true));
    Matrix load = sum.solveForTrailingLoad(unknowns.drives());

    // With T = (R + S)⁻¹ S and the solution x + iy, one plain step gives
    // x ← load − (I − 2T) y and y ← −load + (I − 2T) x.
    UnaryOperator<Matrix> reflect = v -> v.minus(sum.solve(s.times(v)).times(2));
    Matrix x = load;
    Matrix y = load.times(-1);
    Matrix previousX = load.times(0);
    Matrix previousY = previousX;
    double weight = 2;
    for (int step = 0; step < STEPS; step++) {
      weight = 1 / (1 + weight / 4);
      Matrix nextX = load.minus(reflect.apply(y)).times(weight).plus(previousX.times(1 - weight));
      Matrix nextY = reflect.apply(x).minus(load).times(weight).plus(previousY.times(1 - weight));
      previousX = x;
      previousY = y;
      x = nextX;
      y = nextY;
    }
    return new ComplexMeasurement(
        new MeasurementMatrix(unknowns.pairVoltages(x)),
        new MeasurementMatrix(unknowns.pairVoltages(y)));
  }
}
