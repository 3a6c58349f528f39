package eit.lacuna.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;

class DenseProperties {
  private static Matrix random(int rows, int columns, long seed) {
    var random = new Random(seed);
    return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }

  private static Array2DRowRealMatrix library(Matrix matrix) {
    return new Array2DRowRealMatrix(matrix.toArray());
  }

  @Property(tries = 40, seed = "3")
  void productsAgreeWithTheLibrary(
      @ForAll @IntRange(min = 1, max = 1500) int rows,
      @ForAll @IntRange(min = 1, max = 20) int inner,
      @ForAll @IntRange(min = 1, max = 70) int columns,
      @ForAll long seed) {
    Matrix a = random(rows, inner, seed);
    Matrix b = random(inner, columns, seed + 1);
    assertThat(library(a.times(b)).subtract(library(a).multiply(library(b))).getNorm())
        .isLessThan(1e-10);
    assertThat(library(a.gram()).subtract(library(a).transpose().multiply(library(a))).getNorm())
        .isLessThan(1e-9);
  }

  @Property(tries = 12, seed = "8")
  void aCholeskyFactorGivesWhatTheInverseWould(
      @ForAll @IntRange(min = 1, max = 300) int size,
      @ForAll @IntRange(min = 1, max = 300) int columns,
      @ForAll long seed) {
    Matrix a = random(size + 3, size, seed).gram().plus(Matrix.identity(size));
    Matrix b = random(size, columns, seed + 1);
    Matrix inverse = Matrix.of(new LUDecomposition(library(a)).getSolver().getInverse().getData());
    var factor = DenseCholesky.factor(size, a::get);
    assertThat(factor.inverseDiagonal())
        .containsExactly(
            IntStream.range(0, size).mapToDouble(i -> inverse.get(i, i)).toArray(), within(1e-10));
    assertThat(factor.whitened(b).gram().relativeDistanceTo(b.transpose().times(inverse).times(b)))
        .isLessThan(1e-10);
  }

  @Property(tries = 20, seed = "9")
  void aPivotedFactorOfAnyRankKeepsTheQuadraticFormOfEveryRow(
      @ForAll @IntRange(min = 1, max = 60) int size,
      @ForAll @IntRange(min = 1, max = 70) int rank,
      @ForAll @IntRange(min = 1, max = 150) int rows,
      @ForAll long seed) {
    Matrix a = random(rank, size, seed).gram();
    Matrix x = random(rows, size, seed + 1);
    Matrix product = new PivotedCholesky(size, a::get, 1e-12).transposeTimesRowsOf(x);
    assertThat(product.transpose().gram().relativeDistanceTo(x.times(a).times(x.transpose())))
        .isLessThan(1e-9);
  }

  @Property(tries = 40, seed = "4")
  void leastSquaresAgreesWithThePseudoinverse(
      @ForAll @IntRange(min = 1, max = 20) int columns, @ForAll long seed) {
    Matrix a = random(2 * columns + 1, columns, seed);
    double[] b = random(1, a.rows(), seed + 1).row(0);
    var expected =
        new SingularValueDecomposition(library(a)).getSolver().solve(new ArrayRealVector(b));
    var qr = ThinQr.of(a);
    assertThat(qr.solve(b)).containsExactly(expected.toArray(), within(1e-10));
    assertThat(qr.qTransposed().transpose().times(qr.r()).minus(a).frobeniusNorm())
        .isLessThan(1e-12);
  }

  @Property(tries = 20, seed = "5")
  void theRingLaplacianHasItsKnownSpectrumWithoutTheZero(
      @ForAll @IntRange(min = 3, max = 40) int n) {
    Matrix ring =
        Matrix.of(n, n, (i, j) -> i == j ? 2 : (i + 1) % n == j || (j + 1) % n == i ? -1 : 0);
    double[] expected =
        IntStream.range(1, n)
            .mapToDouble(k -> 2 - 2 * Math.cos(2 * Math.PI * k / n))
            .sorted()
            .toArray();
    var spectrum = Spectrum.onZeroSumVectors(ring);
    assertThat(spectrum.values().sorted().toArray()).containsExactly(expected, within(1e-12));
    assertThat(spectrum.apply(x -> x).minus(ring).frobeniusNorm()).isLessThan(1e-12);
  }

  @Property(tries = 60, seed = "6")
  void aMatrixOfLowRankAndGradedScaleIsDecomposed(
      @ForAll @IntRange(min = 60, max = 130) int n, @ForAll long seed) {
    Matrix draw = random(3, n, seed);
    Matrix lowRank = Matrix.of(3, n, (i, j) -> draw.get(i, j) * Math.pow(1.1, j - n)).gram();
    assertThat(Spectrum.of(lowRank).apply(x -> x).relativeDistanceTo(lowRank)).isLessThan(1e-12);
  }

  @Property(tries = 60, seed = "7")
  void lanczosFindsTheLargestEigenvalueAtAnyRank(
      @ForAll @IntRange(min = 1, max = 60) int rows,
      @ForAll @IntRange(min = 1, max = 40) int columns,
      @ForAll long seed) {
    var random = new Random(seed);
    Matrix factor = Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    assertThat(
            Lanczos.largestEigenvalue(columns, factor.gram()::times)
                / Spectrum.of(factor.gram()).largest())
        .isCloseTo(1, within(1e-9));
  }

  @Property(seed = "8", tries = 200)
  void theEigenvectorsAreOrthogonalAndGiveTheMatrixBack(@ForAll long seed) {
    var random = new Random(seed);
    int n = 1 + random.nextInt(40);
    double fall = random.nextDouble();
    double sparse = random.nextDouble();
    Matrix a =
        Matrix.of(
                n,
                n,
                (i, j) ->
                    random.nextDouble() < sparse
                        ? 0
                        : random.nextGaussian() * Math.pow(fall, i + j))
            .symmetricPart();
    var eigen = Spectrum.of(a);
    Matrix vectors = eigen.scaledRows(value -> 1);
    assertThat(vectors.gram().minus(Matrix.identity(n)).frobeniusNorm()).isLessThan(1e-12);
    assertThat(vectors.transpose().times(eigen.scaledRows(value -> value)).minus(a).frobeniusNorm())
        .isLessThanOrEqualTo(1e-13 * a.frobeniusNorm());
  }
}
