package eit.lacuna.certified;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import org.apache.commons.math3.util.MathArrays;

/** The coordinates in which {@link Splitting} treats the slack of one inequality. */
sealed interface Scaling {
  /** No scaling, for a slack of this shape: a square matrix, or a row of numbers. */
  static Scaling none(Matrix slack) {
    Matrix one = one(slack);
    return slack.rows() == slack.columns() ? new Definite(one, one) : new Positive(one.row(0));
  }

  /** The middle of the cone that holds a slack: I, or a row of ones. */
  static Matrix one(Matrix slack) {
    return Matrix.of(slack.rows(), slack.columns(), (i, j) -> i == j || slack.rows() == 1 ? 1 : 0);
  }

  /** The coordinates in which a slack, which is given in the present ones, is {@link #one}. */
  Scaling centredOn(Matrix scaled);

  /** A change of the slack, scaled. */
  Matrix scaled(Matrix change);

  /** The adjoint of that, which undoes the scaling of a multiplier. */
  Matrix unscaled(Matrix multiplier);

  /** The A for which {@code unscaled(scaled(S))} is A S A; for a row, the factors themselves. */
  Matrix metric();

  /** The nearest point of the cone, kept inside it by a barrier of the weight τ. */
  Matrix nearest(Matrix scaled, double tau);

  private static double inside(double value, double tau) {
    double root = Math.sqrt(value * value + 4 * tau);
    return value > 0 ? (value + root) / 2 : 2 * tau / (root - value);
  }

  /** For S ⪰ 0, which is scaled to GᵀSG. */
  record Definite(Matrix g, Matrix transposed) implements Scaling {
    @Override
    public Scaling centredOn(Matrix scaled) {
      Matrix next = g.times(Spectrum.of(scaled).scaledVectors(value -> 1 / Math.sqrt(value)));
      return new Definite(next, next.transpose());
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
    public Matrix nearest(Matrix scaled, double tau) {
      return Spectrum.of(scaled).apply(value -> inside(value, tau));
    }
  }

  /** For a row of numbers s ≥ 0, which is scaled to g s. */
  @SuppressWarnings("ArrayRecordComponent") // Scalings are never compared.
  record Positive(double[] g) implements Scaling {
    @Override
    public Scaling centredOn(Matrix scaled) {
      return new Positive(MathArrays.ebeDivide(g, scaled.row(0)));
    }

    @Override
    public Matrix scaled(Matrix change) {
      return Matrix.of(new double[][] {MathArrays.ebeMultiply(g, change.row(0))});
    }

    @Override
    public Matrix unscaled(Matrix multiplier) {
      return scaled(multiplier);
    }

    @Override
    public Matrix metric() {
      return scaled(Matrix.of(new double[][] {g}));
    }

    @Override
    public Matrix nearest(Matrix scaled, double tau) {
      return Matrix.of(1, g.length, (unused, i) -> inside(scaled.get(0, i), tau));
    }
  }
}
