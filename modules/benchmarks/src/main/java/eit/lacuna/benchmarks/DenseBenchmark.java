package eit.lacuna.benchmarks;

import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.ThinQr;
import java.util.Random;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.QRDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_MT_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Our dense kernels and those of the libraries, at the sizes that 32 electrodes bring. A method is
 * named after its work and then its maker. Each maker gets the matrices in its own format
 * beforehand.
 */
@State(Scope.Benchmark)
public class DenseBenchmark {
  /** The two-sided method's system, the linearised method's, and the nodal potentials of a mesh. */
  private final Operand tall = new Operand(random(961, 64));

  private final Operand definite = new Operand(random(600, 464).gram());
  private final Operand potentials = new Operand(random(4000, 32));
  private final Operand square = new Operand(random(32, 32));
  private final Operand jacobian = new Operand(random(2000, 464));

  private record Operand(Matrix ours, BlockRealMatrix commons, DMatrixRMaj ejml) {
    Operand(Matrix ours) {
      this(ours, new BlockRealMatrix(ours.toArray()), new DMatrixRMaj(ours.toArray()));
    }
  }

  private static Matrix random(int rows, int columns) {
    var random = new Random(1);
    return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }

  /** R and the thin Q. */
  @Benchmark
  public Object qrOurs() {
    return ThinQr.of(tall.ours());
  }

  /** It has only the square Q. */
  @Benchmark
  public Object qrCommons() {
    return new QRDecomposition(tall.commons()).getQT();
  }

  /** On one thread. */
  @Benchmark
  public Object qrEjml() {
    return thinQ(DecompositionFactory_DDRM.qr(961, 64));
  }

  /** On all threads. */
  @Benchmark
  public Object qrEjmlThreads() {
    return thinQ(DecompositionFactory_MT_DDRM.qr(961, 64));
  }

  private Object thinQ(org.ejml.interfaces.decomposition.QRDecomposition<DMatrixRMaj> qr) {
    DecompositionFactory_DDRM.decomposeSafe(qr, tall.ejml());
    return qr.getQ(null, true);
  }

  /** The factor of a positive definite matrix. */
  @Benchmark
  public Object choleskyOurs() {
    return DenseCholesky.factor(464, definite.ours()::get);
  }

  /** On one thread. */
  @Benchmark
  public Object choleskyCommons() {
    return new CholeskyDecomposition(definite.commons());
  }

  /** On one thread. */
  @Benchmark
  public Object choleskyEjml() {
    return factor(DecompositionFactory_DDRM.chol(464, true));
  }

  /** On all threads. */
  @Benchmark
  public Object choleskyEjmlThreads() {
    return factor(DecompositionFactory_MT_DDRM.chol(464, true));
  }

  private Object factor(CholeskyDecomposition_F64<DMatrixRMaj> cholesky) {
    DecompositionFactory_DDRM.decomposeSafe(cholesky, definite.ejml());
    return cholesky;
  }

  /** A tall matrix times a square one, as β needs for every frame. */
  @Benchmark
  public Object productOurs() {
    return potentials.ours().times(square.ours());
  }

  /** On one thread. */
  @Benchmark
  public Object productCommons() {
    return potentials.commons().multiply(square.commons());
  }

  /** On one thread. */
  @Benchmark
  public Object productEjml() {
    return CommonOps_DDRM.mult(potentials.ejml(), square.ejml(), null);
  }

  /** On all threads. */
  @Benchmark
  public Object productEjmlThreads() {
    return CommonOps_MT_DDRM.mult(potentials.ejml(), square.ejml(), null);
  }

  /** AᵀA. */
  @Benchmark
  public Object gramOurs() {
    return jacobian.ours().gram();
  }

  /** It has no product that uses the symmetry. */
  @Benchmark
  public Object gramCommons() {
    return jacobian.commons().transpose().multiply(jacobian.commons());
  }

  /** On one thread, using the symmetry. */
  @Benchmark
  public Object gramEjml() {
    return CommonOps_DDRM.multInner(jacobian.ejml(), null);
  }

  /** On all threads, without using the symmetry. */
  @Benchmark
  public Object gramEjmlThreads() {
    return CommonOps_MT_DDRM.multTransA(jacobian.ejml(), jacobian.ejml(), null);
  }
}
