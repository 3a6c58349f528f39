package eit.lacuna.interpolation;

import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Interpolation as the paper writes it down; each method takes a symmetric V. */
public final class LiteralInterpolation {
  private LiteralInterpolation() {}

  /**
   * Definition 3.2 by brute force: the m sources of least norm that meet all constraints.
   *
   * @param operator L, on an orthonormal basis of the sources
   */
  public static Matrix byMinimalSources(Matrix operator, Matrix v) {
    int m = v.rows();
    int n = operator.columns();
    List<double[]> constraints = new ArrayList<>();
    DoubleStream.Builder targets = DoubleStream.builder();
    for (int k = 0; k < m; k++) {
      for (int j = 0; j < m; j++) {
        boolean symmetry = (j + 1) % m == k;
        if (symmetry || isKept(m, j, k)) {
          double[] row = new double[m * n];
          System.arraycopy(operator.row(j), 0, row, k * n, n);
          if (symmetry) {
            System.arraycopy(operator.times(-1).row(k), 0, row, j * n, n);
          }
          constraints.add(row);
          targets.add(symmetry ? 0 : v.get(j, k));
        }
      }
    }
    double[] sources =
        new SingularValueDecomposition(
                new Array2DRowRealMatrix(constraints.toArray(double[][]::new)))
            .getSolver()
            .solve(new ArrayRealVector(targets.build().toArray()))
            .toArray();
    return operator.times(Matrix.of(n, m, (i, k) -> sources[k * n + i]));
  }

  /** Remark 3.5 to the letter: the pseudoinverse, the matrices A⁽ʲ⁾ and the normal equations. */
  public static Matrix byRemark(Matrix boundSensitivity, Matrix v) {
    return preparedByRemark(boundSensitivity).apply(v);
  }

  /** The same, with all that does not depend on V done beforehand; each V then costs O(m³). */
  public static UnaryOperator<Matrix> preparedByRemark(Matrix boundSensitivity) {
    int m = boundSensitivity.rows();
    RealMatrix pseudoinverse = new Array2DRowRealMatrix(pseudoinverse(boundSensitivity).toArray());
    RealMatrix a = new Array2DRowRealMatrix(m, m);
    List<RealMatrix> blocks = new ArrayList<>();
    List<RealMatrix> weighted = new ArrayList<>();
    for (int j = 0; j < m; j++) {
      RealMatrix block = new Array2DRowRealMatrix(m, m);
      block.setEntry((j + m - 1) % m, j, 1);
      block.setEntry((j + 1) % m, (j + 1) % m, 1);
      block.setEntry(j, j, -1);
      block.setEntry(j, (j + 1) % m, -1);
      blocks.add(block);
      weighted.add(block.transpose().multiply(pseudoinverse));
      a = a.subtract(weighted.get(j).multiply(block));
    }
    var solver = new LUDecomposition(a, 0).getSolver();
    return v -> {
      RealVector b = new ArrayRealVector(m);
      List<RealVector> offsets = new ArrayList<>();
      for (int j = 0; j < m; j++) {
        RealVector offset = new ArrayRealVector(m);
        for (int k = 0; k < m; k++) {
          offset.setEntry(k, isKept(m, j, k) ? v.get(j, k) : 0);
        }
        offset.setEntry(j, -keptSum(v, j));
        b = b.subtract(weighted.get(j).operate(offset));
        offsets.add(offset);
      }
      RealVector w = solver.solve(b).mapMultiply(-1);
      double[][] columns = new double[m][];
      Arrays.setAll(columns, j -> blocks.get(j).operate(w).add(offsets.get(j)).toArray());
      return Matrix.of(columns).transpose();
    };
  }

  /** S_B⁺, by shifting the one zero eigenvalue, that of the constant vector, out of the way. */
  public static Matrix pseudoinverse(Matrix boundSensitivity) {
    int m = boundSensitivity.rows();
    double shift = boundSensitivity.trace() / m;
    Matrix mean = Matrix.of(m, m, (j, k) -> 1.0 / m);
    RealMatrix regular =
        MatrixUtils.createRealMatrix(boundSensitivity.plus(mean.times(shift)).toArray());
    return Matrix.of(new LUDecomposition(regular, 0).getSolver().getInverse().getData())
        .minus(mean.times(1 / shift));
  }

  static double keptSum(Matrix v, int j) {
    return IntStream.range(0, v.rows())
        .filter(l -> isKept(v.rows(), j, l))
        .mapToDouble(l -> v.get(j, l))
        .sum();
  }

  static boolean isKept(int m, int j, int k) {
    return Math.min(Math.floorMod(j - k, m), Math.floorMod(k - j, m)) > 1;
  }
}
