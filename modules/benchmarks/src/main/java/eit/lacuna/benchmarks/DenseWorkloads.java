package eit.lacuna.benchmarks;

import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.ThinQr;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.QRDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_MT_DDRM;
import org.ejml.interfaces.decomposition.DecompositionInterface;

/** Our dense kernels and those of the libraries, at the sizes that 32 electrodes bring. */
final class DenseWorkloads {
  /** D-bar's dense solve samples k at so many steps across the disk of this radius. */
  private static final int STEPS = 32;

  private static final double RADIUS = 4.4;

  /** Each maker gets the matrices in its own format beforehand. */
  private record Operand(Matrix ours, BlockRealMatrix commons, DMatrixRMaj ejml) {
    Operand(Matrix ours) {
      this(ours, new BlockRealMatrix(ours.toArray()), new DMatrixRMaj(ours.toArray()));
    }
  }

  private DenseWorkloads() {}

  /**
   * A name is the work and then its maker; "threads" is EJML on all threads; the other libraries
   * use one.
   */
  static Supplier<?> named(String name) {
    // The two-sided method's system, the linearised method's, and the nodal potentials of a mesh.
    var tall = new Operand(random(961, 64));
    var definite = new Operand(random(600, 464).gram());
    var jacobian = new Operand(random(2000, 464));
    var potentials = new Operand(random(4000, 32));
    var square = new Operand(random(32, 32));
    return switch (name) {
      case "qr ours" -> () -> ThinQr.of(tall.ours());
      // It has only the square Q.
      case "qr commons" -> () -> new QRDecomposition(tall.commons()).getQT();
      case "qr ejml" -> () -> by(DecompositionFactory_DDRM.qr(961, 64), tall).getQ(null, true);
      case "qr threads" ->
          () -> by(DecompositionFactory_MT_DDRM.qr(961, 64), tall).getQ(null, true);
      case "cholesky ours" -> () -> DenseCholesky.factor(464, definite.ours()::get);
      case "cholesky commons" -> () -> new CholeskyDecomposition(definite.commons());
      case "cholesky ejml" -> () -> by(DecompositionFactory_DDRM.chol(464, true), definite);
      case "cholesky threads" -> () -> by(DecompositionFactory_MT_DDRM.chol(464, true), definite);
      case "product ours" -> () -> potentials.ours().times(square.ours());
      case "product commons" -> () -> potentials.commons().multiply(square.commons());
      case "product ejml" -> () -> CommonOps_DDRM.mult(potentials.ejml(), square.ejml(), null);
      case "product threads" ->
          () -> CommonOps_MT_DDRM.mult(potentials.ejml(), square.ejml(), null);
      // Of the libraries, only EJML on one thread can use the symmetry.
      case "gram ours" -> () -> jacobian.ours().gram();
      case "gram commons" -> () -> jacobian.commons().transpose().multiply(jacobian.commons());
      case "gram ejml" -> () -> CommonOps_DDRM.multInner(jacobian.ejml(), null);
      case "gram threads" ->
          () -> CommonOps_MT_DDRM.multTransA(jacobian.ejml(), jacobian.ejml(), null);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** D-bar's equation at one point, by the midpoint rule and LU; its cost does not depend on t. */
  static Supplier<?> dbarPoint() {
    List<Complex> grid =
        IntStream.range(0, STEPS * STEPS)
            .mapToObj(i -> new Complex(i % STEPS + 0.5, Math.floorDiv(i, STEPS) + 0.5))
            .map(k -> k.multiply(2 * RADIUS / STEPS).subtract(new Complex(RADIUS, RADIUS)))
            .filter(k -> k.abs() < RADIUS)
            .toList();
    int n = grid.size();
    double area = Math.pow(2 * RADIUS / STEPS, 2);
    return () -> {
      DMatrixRMaj system = CommonOps_DDRM.identity(2 * n);
      var mu = new DMatrixRMaj(2 * n, 1);
      for (int j = 0; j < n; j++) {
        Complex k = grid.get(j);
        Complex weight = k.multiply(-0.3 * area / (4 * Math.PI * Math.PI));
        mu.set(j, 1);
        for (int i = 0; i < n; i++) {
          Complex entry = i == j ? Complex.ZERO : weight.divide(grid.get(i).subtract(k));
          system.add(i, j, -entry.getReal());
          system.add(i, n + j, -entry.getImaginary());
          system.add(n + i, j, -entry.getImaginary());
          system.add(n + i, n + j, entry.getReal());
        }
      }
      return CommonOps_DDRM.solve(system, mu, new DMatrixRMaj(2 * n, 1));
    };
  }

  private static <D extends DecompositionInterface<DMatrixRMaj>> D by(D method, Operand matrix) {
    DecompositionFactory_DDRM.decomposeSafe(method, matrix.ejml());
    return method;
  }

  private static Matrix random(int rows, int columns) {
    var random = new Random(1);
    return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }
}
