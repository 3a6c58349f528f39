package eit.lacuna.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The factored formulas against those of the dense covariance. */
class GaussianTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 15})
  void conditioningIsThatOfTheDenseCovariance(int rank) {
    var random = new Random(rank);
    Matrix factor = Matrix.of(12, rank, (i, j) -> random.nextGaussian());
    double[] noise = random.doubles(12, 0.01, 1).toArray();
    double[] y = random.doubles(12, -2, 2).toArray();
    RealMatrix covariance =
        MatrixUtils.createRealMatrix(
            Matrix.of(12, 12, (i, j) -> factor.dotRow(i, factor.row(j)) + (i == j ? noise[i] : 0))
                .toArray());
    Gaussian given = new Gaussian(factor, noise, Sets.of(IntStream.range(0, 3)));

    int[] present = IntStream.range(3, 12).toArray();
    var whole = new LUDecomposition(covariance.getSubMatrix(present, present));
    RealVector shared = covariance.getSubMatrix(present, new int[] {1}).getColumnVector(0);
    assertThat(given.variance(1))
        .isCloseTo(
            covariance.getEntry(1, 1) - shared.dotProduct(whole.getSolver().solve(shared)),
            within(1e-9));
    assertThat(given.precision(new int[] {4, 7}).get(0, 1))
        .isCloseTo(whole.getSolver().getInverse().getEntry(1, 4), within(1e-9));

    int[] used = IntStream.range(5, 12).toArray();
    RealVector seen = MatrixUtils.createRealVector(Arrays.copyOfRange(y, 5, 12));
    RealVector score =
        new LUDecomposition(covariance.getSubMatrix(used, used)).getSolver().solve(seen);
    Gaussian.Fit fit = given.complete(Vectors.masked(y, Sets.of(IntStream.of(3, 4))));
    assertThat(fit.values)
        .containsExactly(
            covariance
                .getSubMatrix(IntStream.range(0, 12).toArray(), used)
                .operate(score)
                .toArray(),
            within(1e-9));
    assertThat(fit.distance).isCloseTo(score.dotProduct(seen), within(1e-9));
  }
}
