package eit.lacuna.certified;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * The coordinates of Nesterov and Todd for one inequality: in them its slack and its multiplier are
 * the same diagonal matrix.
 */
sealed interface Scaling {
  /**
   * The scaling of a slack and its multiplier: square matrices, or rows of numbers.
   *
   * @throws ArithmeticException if rounding has moved either out of its cone
   */
  static Scaling of(Matrix slack, Matrix multiplier) {
    return slack.rows() == slack.columns()
        ? Definite.of(slack, multiplier)
        : Positive.of(slack, multiplier);
  }

  /** The slack and the multiplier, scaled. */
  Matrix centre();

  /** A change of the slack, scaled. */
  Matrix scaled(Matrix change);

  /** The adjoint of that, which undoes the scaling of a multiplier. */
  Matrix unscaled(Matrix multiplier);

  /** The A for which {@code unscaled(scaled(S))} is A S A; for a row, the factors themselves. */
  Matrix metric();

  /** The sum of the scaled slack and multiplier after a step that makes their product μ. */
  Matrix aim(double mu, Matrix slackStep, Matrix multiplierStep);

  /** One over the longest multiple of a scaled step that stays in the cone. */
  double shortness(Matrix step);

  /** The nearest point of the cone, kept inside it by a barrier of the weight τ. */
  Matrix nearest(Matrix scaled, double tau);

  private static double inside(double value, double tau) {
    return (value + Math.sqrt(value * value + 4 * tau)) / 2;
  }

  /** For S ⪰ 0, which is scaled to GᵀSG. */
  @SuppressWarnings("ArrayRecordComponent") // Scalings are never compared.
  record Definite(Matrix g, Matrix transposed, double[] v) implements Scaling {
    static Definite of(Matrix slack, Matrix multiplier) {
      Spectrum own = positive(Spectrum.of(slack));
      Matrix root = own.scaledRows(Math::sqrt);
      Spectrum both = positive(Spectrum.of(root.times(multiplier).times(root.transpose())));
      Matrix transposed =
          both.scaledRows(value -> Math.sqrt(Math.sqrt(value)))
              .times(own.scaledRows(value -> 1 / Math.sqrt(value)));
      return new Definite(
          transposed.transpose(), transposed, both.values().map(Math::sqrt).toArray());
    }

    private static Spectrum positive(Spectrum spectrum) {
      if (!(spectrum.smallest() > 0)) {
        throw new ArithmeticException("rounding has left the cone");
      }
      return spectrum;
    }

    @Override
    public Matrix centre() {
      return Matrix.of(v.length, v.length, (i, j) -> i == j ? v[i] : 0);
    }

    @Override
    public Matrix scaled(Matrix change) {
      return transposed.times(change).times(g);
    }

    @Override
    public Matrix unscaled(Matrix multiplier) {
      return g.times(multiplier).times(transposed);
    }

    @Override
    public Matrix metric() {
      return transposed.gram();
    }

    @Override
    public Matrix aim(double mu, Matrix slackStep, Matrix multiplierStep) {
      Matrix product = slackStep.times(multiplierStep);
      return Matrix.of(
          v.length,
          v.length,
          (i, j) ->
              ((i == j ? 2 * mu : 0) - product.get(i, j) - product.get(j, i)) / (v[i] + v[j]));
    }

    @Override
    public double shortness(Matrix step) {
      return -Spectrum.of(
              Matrix.of(v.length, v.length, (i, j) -> step.get(i, j) / Math.sqrt(v[i] * v[j])))
          .smallest();
    }

    @Override
    public Matrix nearest(Matrix scaled, double tau) {
      return Spectrum.of(scaled).scaledRows(value -> Math.sqrt(inside(value, tau))).gram();
    }
  }

  /** For a row of numbers s ≥ 0, which is scaled to g s. */
  record Positive(Matrix g, Matrix centre) implements Scaling {
    static Positive of(Matrix slack, Matrix multiplier) {
      return new Positive(
          each(slack, multiplier, (s, z) -> Math.sqrt(z / s)),
          each(slack, multiplier, (s, z) -> Math.sqrt(z * s)));
    }

    private static Matrix each(Matrix a, Matrix b, DoubleBinaryOperator operation) {
      return Matrix.of(
          1, a.columns(), (unused, i) -> operation.applyAsDouble(a.get(0, i), b.get(0, i)));
    }

    @Override
    public Matrix scaled(Matrix change) {
      return each(g, change, (a, b) -> a * b);
    }

    @Override
    public Matrix unscaled(Matrix multiplier) {
      return scaled(multiplier);
    }

    @Override
    public Matrix metric() {
      return scaled(g);
    }

    @Override
    public Matrix aim(double mu, Matrix slackStep, Matrix multiplierStep) {
      return each(each(slackStep, multiplierStep, (s, z) -> mu - s * z), centre, (a, v) -> a / v);
    }

    @Override
    public double shortness(Matrix step) {
      return Arrays.stream(each(step, centre, (s, v) -> -s / v).row(0)).max().orElse(0);
    }

    @Override
    public Matrix nearest(Matrix scaled, double tau) {
      return each(scaled, scaled, (value, unused) -> inside(value, tau));
    }
  }
}
