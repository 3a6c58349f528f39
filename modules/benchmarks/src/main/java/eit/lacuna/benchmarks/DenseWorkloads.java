package eit.lacuna.benchmarks;

import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.ThinQr;
import java.util.Random;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_MT_DDRM;
import org.ejml.interfaces.decomposition.DecompositionInterface;

/**
 * Our dense kernels and those of EJML, the fastest library in Java that we tried, at the sizes that
 * 32 electrodes bring.
 */
final class DenseWorkloads {

  /** Each maker gets the matrices in its own format beforehand. */
  private record Operand(Matrix ours, DMatrixRMaj ejml) {
    Operand(Matrix ours) {
      this(ours, new DMatrixRMaj(ours.toArray()));
    }
  }

  private DenseWorkloads() {}

  /** A name is the work and then its maker; "threads" is EJML on all threads. */
  static Supplier<?> named(String name) {
    // The two-sided method's system, the linearised method's, and the nodal potentials of a mesh.
    var tall = new Operand(random(961, 64));
    var definite = new Operand(random(600, 464).gram());
    var jacobian = new Operand(random(2000, 464));
    var potentials = new Operand(random(4000, 32));
    var square = new Operand(random(32, 32));
    return switch (name) {
      case "qr ours" -> () -> ThinQr.of(tall.ours());
      case "qr ejml" -> () -> by(DecompositionFactory_DDRM.qr(961, 64), tall).getQ(null, true);
      case "qr threads" ->
          () -> by(DecompositionFactory_MT_DDRM.qr(961, 64), tall).getQ(null, true);
      case "cholesky ours" -> () -> DenseCholesky.factor(464, definite.ours()::get);
      case "cholesky ejml" -> () -> by(DecompositionFactory_DDRM.chol(464, true), definite);
      case "cholesky threads" -> () -> by(DecompositionFactory_MT_DDRM.chol(464, true), definite);
      case "product ours" -> () -> potentials.ours().times(square.ours());
      case "product ejml" -> () -> CommonOps_DDRM.mult(potentials.ejml(), square.ejml(), null);
      case "product threads" ->
          () -> CommonOps_MT_DDRM.mult(potentials.ejml(), square.ejml(), null);
      // EJML can, on one thread only, use the symmetry.
      case "gram ours" -> () -> jacobian.ours().gram();
      case "gram ejml" -> () -> CommonOps_DDRM.multInner(jacobian.ejml(), null);
      case "gram threads" ->
          () -> CommonOps_MT_DDRM.multTransA(jacobian.ejml(), jacobian.ejml(), null);
      default -> throw new IllegalArgumentException(name);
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
