package eit.lacuna.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The eigenvalues, in descending order, and orthonormal eigenvectors of a symmetric matrix. */
public final class Spectrum {
  private final double[] values;
  private final Matrix vectors;

  private Spectrum(double[] values, Matrix vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  /** Decomposes the symmetric part of a square matrix. */
  public static Spectrum of(Matrix matrix) {
    double norm = matrix.frobeniusNorm();
    if (!Double.isFinite(norm)) {
      throw new ArithmeticException("the matrix has entries that are not finite");
    }
    int n = matrix.rows();
    if (norm == 0) {
      return new Spectrum(new double[n], Matrix.identity(n));
    }
    try {
      return shifted(matrix, 0);
    } catch (MaxCountExceededException clusterAtZero) {
      // The library judges convergence relative to each eigenvalue, so many near 0 can stall it.
      return shifted(matrix, 2 * norm);
    }
  }

  private static Spectrum shifted(Matrix matrix, double shift) {
    Matrix moved = matrix.symmetricPart().plus(Matrix.identity(matrix.rows()).times(shift));
    var decomposition = new EigenDecomposition(new Array2DRowRealMatrix(moved.storage(), false));
    return new Spectrum(
        Arrays.stream(decomposition.getRealEigenvalues()).map(value -> value - shift).toArray(),
        new Matrix(decomposition.getV().getData(), matrix.rows()));
  }

  /**
   * Decomposes the restriction of an n × n matrix to the vectors that sum to zero.
   *
   * <p>This gives n − 1 eigenpairs. The constant vector is removed exactly, not by a threshold.
   */
  public static Spectrum onZeroSumVectors(Matrix matrix) {
    int n = matrix.rows();
    Matrix helmert =
        Matrix.of(
            n,
            n - 1,
            (i, j) -> (i <= j ? 1 : i == j + 1 ? -i : 0) / Math.sqrt((j + 1.0) * (j + 2)));
    Spectrum restricted = of(helmert.transpose().times(matrix).times(helmert));
    return new Spectrum(restricted.values, helmert.times(restricted.vectors));
  }

  /** Of any matrix; a singular value below a share of the largest counts as 0. */
  public static Matrix pseudoinverse(Matrix matrix, double share) {
    Spectrum gram = of(matrix.transpose().gram());
    double least = share * share * gram.largest();
    return matrix.transpose().times(gram.apply(value -> value > least ? 1 / value : 0));
  }

  /** The eigenvalues, descending. */
  public DoubleStream values() {
    return Arrays.stream(values);
  }

  /** The largest eigenvalue. */
  public double largest() {
    return values[0];
  }

  /** The smallest eigenvalue. */
  public double smallest() {
    return values[values.length - 1];
  }

  /** The largest absolute eigenvalue. */
  public double radius() {
    return Math.max(largest(), -smallest());
  }

  /** The eigenvectors as columns, each times a function of its eigenvalue. */
  public Matrix scaledVectors(DoubleUnaryOperator function) {
    double[] scale = values().map(function).toArray();
    return Matrix.of(vectors.rows(), values.length, (i, j) -> vectors.get(i, j) * scale[j]);
  }

  /** The matrix with these eigenvectors and a function of these eigenvalues. */
  public Matrix apply(DoubleUnaryOperator function) {
    return scaledVectors(function).times(vectors.transpose());
  }

  /** The same as rows. */
  public Matrix scaledRows(DoubleUnaryOperator function) {
    return scaledVectors(function).transpose();
  }
}
