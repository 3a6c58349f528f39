package eit.lacuna.monotonicity;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/** The regularised β of section 4 from whole m × m matrices. */
public final class LiteralBeta {
  private static final int BISECTIONS = 200;

  /** |V| + δ‖V‖ I. */
  private final RealMatrix bound;

  /** A⁻¹, where A*A is the bound. */
  private final RealMatrix inverseRoot;

  /** Prepares for the symmetric part of V and a δ above 0. */
  public LiteralBeta(Matrix v, double delta) {
    bound =
        new Array2DRowRealMatrix(
            Spectrum.of(v).apply(x -> Math.abs(x) + delta * v.frobeniusNorm()).toArray());
    inverseRoot = MatrixUtils.inverse(new CholeskyDecomposition(symmetric(bound), 0, 0).getLT(), 0);
  }

  /** −1/λ₁, for the most negative eigenvalue λ₁ of A⁻* S_i A⁻¹. */
  public double byEigenvalue(Matrix pixel) {
    RealMatrix whitened =
        inverseRoot
            .transpose()
            .multiply(new Array2DRowRealMatrix(pixel.toArray()))
            .multiply(inverseRoot);
    return -1 / Spectrum.of(Matrix.of(whitened.getData())).smallest();
  }

  /** The largest β for which β S_i + |V| + δ‖V‖ I has a Cholesky factor. */
  public double byBisection(Matrix pixel) {
    RealMatrix s = new Array2DRowRealMatrix(pixel.toArray());
    double low = 0;
    double high = 2 * bound.getTrace() / -s.getTrace();
    for (int step = 0; step < BISECTIONS && high - low > 1e-13 * high; step++) {
      double middle = (low + high) / 2;
      try {
        new CholeskyDecomposition(symmetric(bound.add(s.scalarMultiply(middle))), 0, 0);
        low = middle;
      } catch (NonPositiveDefiniteMatrixException indefinite) {
        high = middle;
      }
    }
    return low;
  }

  private static RealMatrix symmetric(RealMatrix matrix) {
    return matrix.add(matrix.transpose()).scalarMultiply(0.5);
  }
}
