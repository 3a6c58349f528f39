package eit.lacuna.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.Equations;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.testkit.DiskSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionalGaussianTest {
  private static final int M = 10;

  /** So few that the sparse form of their correlation is exact. */
  private static final int PATCHES = 17;

  private final Random random = new Random(1);
  private final Matrix bound = Matrix.of(DiskSeries.boundSensitivity(M, 0.8)).times(-1);
  private final Matrix centring = Matrix.of(M, M, (j, k) -> (j == k ? 1 : 0) - 1.0 / M);

  private Matrix smooth() {
    Matrix factor = Matrix.of(2, M, (i, k) -> random.nextGaussian()).times(centring).times(bound);
    return factor.gram();
  }

  /** A row per equation and a column per entry, by applying them to each entry's own matrix. */
  private static Matrix dense(Equations equations) {
    int entries = M * (M + 1) / 2;
    return Matrix.of(
            IntStream.range(0, entries)
                .mapToObj(e -> equations.apply(Triangle.matrix(Matrix.identity(entries).row(e))))
                .toArray(double[][]::new))
        .transpose();
  }

  private static Matrix inverse(Matrix matrix) {
    return Matrix.of(
        new LUDecomposition(new Array2DRowRealMatrix(matrix.toArray()), 0)
            .getSolver()
            .getInverse()
            .getData());
  }

  private static Covariance of(Matrix all, Matrix a) {
    return Covariance.of(all, a::times);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void equalsTheDenseTextbookFormulas(int skip) {
    Equations equations =
        Protocol.skip(M, skip, skip).withoutDriven().where(channel -> !channel.uses(3)).equations();
    List<Patch> pieces =
        IntStream.range(0, PATCHES)
            .mapToObj(
                p ->
                    new Patch(
                        new Point(random.nextDouble(), random.nextDouble(), 0),
                        0.5,
                        smooth().times(-1)))
            .toList();
    double[] w = random.doubles(PATCHES).map(x -> Math.max(0, x - 0.2)).toArray();
    Matrix a = dense(equations);
    UnaryOperator<Matrix> scaled = c -> c.times(a.rows() / a.times(c).times(a.transpose()).trace());

    Matrix jw =
        Matrix.of(
            a.columns(), PATCHES, (e, p) -> Triangle.of(pieces.get(p).sensitivity())[e] * w[p]);
    Matrix gamma =
        Matrix.of(
            PATCHES,
            PATCHES,
            (p, q) ->
                Math.exp(
                    -Math.hypot(
                            pieces.get(p).centre().x() - pieces.get(q).centre().x(),
                            pieces.get(p).centre().y() - pieces.get(q).centre().y())
                        / 0.2));
    Matrix s =
        IntStream.range(0, PATCHES)
            .mapToObj(p -> pieces.get(p).sensitivity().times(w[p]))
            .reduce(Matrix::plus)
            .orElseThrow();
    List<int[]> at =
        IntStream.range(0, M * M)
            .filter(i -> i % M <= i / M)
            .mapToObj(i -> new int[] {i / M, i % M})
            .toList();
    Matrix k =
        Matrix.of(
            at.size(),
            at.size(),
            (e, f) ->
                s.get(at.get(e)[0], at.get(f)[0]) * s.get(at.get(e)[1], at.get(f)[1])
                    + s.get(at.get(e)[0], at.get(f)[1]) * s.get(at.get(e)[1], at.get(f)[0]));
    double[] u = Triangle.of(centring);
    Matrix c =
        scaled
            .apply(jw.times(gamma).times(jw.transpose()))
            .plus(scaled.apply(k).times(0.1))
            .plus(Matrix.of(new double[][] {u}).gram().times(0.3));
    Matrix total = a.times(c).times(a.transpose()).plus(Matrix.identity(a.rows()).times(0.01));
    Matrix gain = c.times(a.transpose()).times(inverse(total));
    double[] z = random.doubles(a.rows()).toArray();
    double scale = MathArrays.linearCombination(z, inverse(total).times(z)) / z.length;
    Matrix left = c.minus(gain.times(a).times(c)).times(scale);

    var patches = new Patches(pieces, equations);
    ConditionalGaussian.Fit fit =
        new ConditionalGaussian(
                patches.linear(w).plus(0.1, patches.twoSided(w)),
                u,
                a.times(u),
                new double[] {1, 0.01},
                new double[] {0, 0.3})
            .fit(z);
    ConditionalGaussian.Posterior posterior = fit.posterior(1, new double[] {0, 1});
    assertThat(posterior.whole().mean()).containsExactly(gain.times(z), within(1e-8));
    assertThat(posterior.whole().variance())
        .containsExactly(
            IntStream.range(0, u.length).mapToDouble(e -> left.get(e, e)).toArray(), within(1e-8));
    assertThat(fit.logLikelihood(1, 1))
        .isCloseTo(
            -(z.length * Math.log(scale) + Spectrum.of(total).values().map(Math::log).sum()) / 2,
            within(1e-8));
  }

  @Test
  void theColumnWisePriorWithNoNoiseIsThePapersMethod() {
    // The density exp(−‖W V‖²/2) on symmetric V has independent entries in the eigenvectors of S_B.
    Spectrum spectrum = Spectrum.onZeroSumVectors(bound);
    Matrix vectors = spectrum.scaledVectors(value -> 1);
    double[] values = spectrum.values().toArray();
    List<double[]> modes = new ArrayList<>();
    for (int p = 0; p < M - 1; p++) {
      for (int q = 0; q <= p; q++) {
        Matrix outer =
            Matrix.of(new double[][] {vectors.column(p)})
                .transpose()
                .times(Matrix.of(new double[][] {vectors.column(q)}));
        Matrix mode = outer.plus(outer.transpose());
        modes.add(
            Triangle.of(
                mode.times(Math.sqrt(2 / (1 / values[p] + 1 / values[q])) / mode.frobeniusNorm())));
      }
    }
    Protocol protocol = Protocol.adjacent(M);
    var v = new MeasurementMatrix(smooth());
    Matrix a = dense(protocol.equations());
    var gaussian =
        new ConditionalGaussian(
            of(Matrix.of(modes.toArray(double[][]::new)).gram(), a),
            new double[a.columns()],
            new double[a.rows()],
            new double[] {0},
            new double[] {0});
    double[] mean =
        gaussian
            .fit(protocol.equations().rightSide(protocol.observe(v)))
            .posterior(0, new double[] {1})
            .whole()
            .mean();
    MeasurementMatrix papers =
        GeometricInterpolation.prepare(new BoundSensitivity(bound.times(-1)))
            .complete(v.withoutDrivenEntries());
    assertThat(Triangle.matrix(mean).relativeDistanceTo(papers.values())).isLessThan(1e-9);
    assertThat(papers.relativeErrorTo(v)).isGreaterThan(1e-3);
  }
}
