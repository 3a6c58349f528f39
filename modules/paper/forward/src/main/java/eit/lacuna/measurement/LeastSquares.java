package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * The symmetric matrices with zero column sums that fit a protocol's values best.
 *
 * <p>The unknowns θ are the m(m − 1)/2 entries below the diagonal of the matrix R that takes the
 * electrodes' currents to their potentials, because a channel on four electrodes involves only four
 * of them. With the channels as A θ and AᵀA = L Lᵀ, the independent equations are Lᵀθ = z.
 */
public final class LeastSquares implements Equations {
  /** The work grows as m⁶, and takes about a minute at this size. */
  public static final int MOST_ELECTRODES = 96;

  /** Well above rounding, so that patterns rounded to a few digits gain no false rank. */
  private static final double RANK_TOLERANCE = 1e-8;

  private final Protocol protocol;
  private final int m;
  private final int unknowns;
  private final SparseRows terms;
  private final PivotedCholesky factor;

  /** Q, with R = Qᵀ V Q. */
  private final Matrix summation;

  private final List<Matrix> free;
  private final KnownEntries determined;

  LeastSquares(Protocol protocol) {
    this.protocol = protocol;
    m = protocol.electrodes();
    if (m > MOST_ELECTRODES) {
      throw new BadInputException(
          "the protocol",
          "it is not adjacent, and its "
              + m
              + " electrodes are over the limit of "
              + MOST_ELECTRODES
              + " for such protocols",
          "Use fewer electrodes, or adjacent patterns.");
    }
    unknowns = m * (m - 1) / 2;
    terms =
        new SparseRows(
            protocol.size(), unknowns, (c, row) -> enter(protocol.channels().get(c), row));
    double[][] normal = terms.gram(DoubleStream.generate(() -> 1).limit(protocol.size()).toArray());
    factor =
        new PivotedCholesky(
            unknowns, (i, j) -> normal[Math.max(i, j)][Math.min(i, j)], RANK_TOLERANCE);
    summation = Matrix.of(m, m, (l, a) -> (l < a ? 1 : 0) - (m - 1.0 - l) / m);
    free =
        factor.nullSpace().stream()
            .map(this::matrixOf)
            .map(v -> v.times(1 / v.frobeniusNorm()))
            .toList();
    determined =
        KnownEntries.allButDriven(m)
            .where((j, k) -> free.stream().allMatch(v -> Math.abs(v.get(j, k)) < 1e-7));
  }

  /** One best fit; the others differ from it by combinations of the {@link #freeDirections}. */
  public MeasurementMatrix solution(Observation observed) {
    return new MeasurementMatrix(matrixOf(fit(valuesOf(observed))));
  }

  /** A basis of the matrices that no channel sees; empty if the protocol determines the matrix. */
  public List<Matrix> freeDirections() {
    return free;
  }

  @Override
  public int count() {
    return factor.rank();
  }

  @Override
  public double[] rightSide(Observation observed) {
    return reduced(valuesOf(observed));
  }

  @Override
  public double[] apply(Matrix v) {
    Matrix r = summation.transpose().times(v).times(summation);
    double[] theta = new double[unknowns];
    for (int a = 0, i = 0; a < m; a++) {
      for (int b = 0; b < a; b++) {
        theta[i++] = r.get(a, b);
      }
    }
    return factor.transposeTimes(theta);
  }

  @Override
  public Matrix adjoint(double[] y) {
    double[] t = factor.times(y);
    return summation
        .times(Matrix.of(m, m, (a, b) -> a > b ? t[a * (a - 1) / 2 + b] : 0))
        .times(summation.transpose());
  }

  KnownEntries determined() {
    return determined;
  }

  /** The residual shows the noise per value, and so how much of it the fitted part holds. */
  OptionalDouble inconsistency(Observation observed) {
    double[] values = valuesOf(observed);
    int redundant = values.length - count();
    double unexplained = Arrays.stream(terms.residual(values, fit(values))).map(x -> x * x).sum();
    double explained = Arrays.stream(reduced(values)).map(x -> x * x).sum();
    return redundant == 0 || unexplained + explained == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sqrt(unexplained / redundant * count() / explained));
  }

  private double[] valuesOf(Observation observed) {
    if (!observed.protocol().equals(protocol)) {
      throw new IllegalArgumentException("prepared for another protocol; prepare again");
    }
    return observed.values();
  }

  /** Lists a channel's terms, with R = −Σ θ_ab (e_a − e_b)(e_a − e_b)ᵀ. */
  private void enter(Channel channel, SparseRows.Row row) {
    double[] w = channel.weights().onAll(m);
    double[] c = channel.currents().onAll(m);
    for (int a = 0, i = 0; a < m; a++) {
      for (int b = 0; b < a; b++, i++) {
        double coefficient = -(w[a] - w[b]) * (c[a] - c[b]);
        if (coefficient != 0) {
          row.put(i, coefficient);
        }
      }
    }
  }

  private double[] reduced(double[] values) {
    return factor.solve(terms.transposeTimes(values));
  }

  /** A second step on the residual wins back the digits that the normal equations lose. */
  private double[] fit(double[] values) {
    double[] theta = factor.solveTransposed(reduced(values));
    double[] correction = factor.solveTransposed(reduced(terms.residual(values, theta)));
    Arrays.setAll(theta, i -> theta[i] + correction[i]);
    return theta;
  }

  private Matrix matrixOf(double[] theta) {
    double[][] r = new double[m][m];
    for (int a = 0, i = 0; a < m; a++) {
      for (int b = 0; b < a; b++, i++) {
        r[a][b] = theta[i];
        r[b][a] = theta[i];
        r[a][a] -= theta[i];
        r[b][b] -= theta[i];
      }
    }
    return Matrix.of(
            m,
            m,
            (j, k) -> r[j][k] - r[(j + 1) % m][k] - r[j][(k + 1) % m] + r[(j + 1) % m][(k + 1) % m])
        .symmetricPart();
  }
}
