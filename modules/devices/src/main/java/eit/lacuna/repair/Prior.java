package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The physical prior: a sum of kinds of change, whose weights the marginal likelihood of some
 * frames decides. All are expressed in one basis of limited rank.
 */
final class Prior {
  /** Enough for every reciprocal pair of 16 electrodes. */
  private static final int RANK = 144;

  /** The weight of the reciprocal changes in the choice of the basis. */
  private static final double FILLING = 3e-3;

  private static final int STEPS = 5;
  private static final int MOST_FRAMES = 200;

  /** Full steps can overshoot when kinds compete. */
  private static final double DAMPING = 0.9;

  /** A channel's noise is drawn towards the others' with the weight of so many frames. */
  private static final int POOLED = 4;

  /** Keeps frames without any noise from making the covariance singular. */
  static final double LEAST_VARIANCE = 1e-11;

  /** A channel's noise is known too roughly to be believed far below the median one's. */
  private static final double QUIETEST = 0.1;

  private final Matrix basis;
  private final Matrix grounds;

  /** Each kind's covariance in the basis; a physical one has a mean variance of 1 per channel. */
  private final List<Matrix> kinds;

  /** The given variance of each physical kind. These come first. */
  private final double[] sizes;

  private Prior(Matrix basis, Matrix grounds, List<Matrix> kinds, double[] sizes) {
    this.basis = basis;
    this.grounds = grounds;
    this.kinds = kinds;
    this.sizes = sizes;
  }

  static Prior of(List<Matrix> smooth, Matrix grounds, Matrix reciprocal) {
    List<Matrix> physical = new ArrayList<>(smooth);
    List<double[]> weighted = new ArrayList<>();
    for (Matrix kind : Stream.concat(physical.stream(), Stream.of(grounds)).toList()) {
      Collections.addAll(weighted, kind.times(1 / kind.frobeniusNorm()).toArray());
    }
    Collections.addAll(weighted, reciprocal.times(FILLING / reciprocal.frobeniusNorm()).toArray());
    Matrix basis = Subspace.basis(Matrix.of(weighted.toArray(double[][]::new)), RANK);
    physical.add(reciprocal);
    physical.replaceAll(kind -> kind.times(basis).gram());
    double[] sizes = physical.stream().mapToDouble(kind -> kind.trace() / basis.rows()).toArray();
    physical.replaceAll(kind -> kind.times(basis.rows() / kind.trace()));
    return new Prior(basis, grounds.times(basis).gram(), physical, sizes);
  }

  /** With a further kind that frames have shown, of the covariance F Fᵀ. */
  Prior with(Matrix factor) {
    int old = basis.columns();
    int all = old + factor.columns();
    UnaryOperator<Matrix> padded =
        kind -> Matrix.of(all, all, (i, j) -> i < old && j < old ? kind.get(i, j) : 0);
    Matrix shown = Matrix.of(all, all, (i, j) -> i == j && i >= old ? 1 : 0);
    return new Prior(
        Matrix.of(basis.rows(), all, (c, j) -> j < old ? basis.get(c, j) : factor.get(c, j - old)),
        padded.apply(grounds),
        Stream.concat(kinds.stream().map(padded), Stream.of(shown)).toList(),
        sizes);
  }

  /** F with F Fᵀ = the sum of the kinds at the sizes that they were given. */
  Matrix unfitted() {
    return factor(j -> j < sizes.length ? sizes[j] : 1);
  }

  /**
   * The same for a change of conductivity, of some relative size, and the kinds that were shown.
   */
  Matrix ofConductivity(double size) {
    double[] weights = new double[sizes.length];
    weights[0] = 0.5; // Anywhere.
    weights[1] = 0.5; // In organs.
    weights[sizes.length - 1] = 0.005; // Whatever else obeys reciprocity.
    return factor(j -> j < sizes.length ? size * size * weights[j] : 1);
  }

  private Matrix factor(IntToDoubleFunction weight) {
    Matrix sum = grounds;
    for (int j = 0; j < kinds.size(); j++) {
      sum = sum.plus(kinds.get(j).times(weight.applyAsDouble(j)));
    }
    return basis.times(new PivotedCholesky(sum.rows(), sum::get, 1e-14).factor());
  }

  /** Fitted weights, and the variance that they leave unexplained in each channel. */
  final class Fitted {
    final double[] noise = new double[basis.rows()];
    private final double[] weights = new double[kinds.size()];

    /** F with F Fᵀ = the fitted covariance, but with only a share of the physical kinds. */
    Matrix factor(double share) {
      return Prior.this.factor(j -> j < sizes.length ? share * weights[j] : weights[j]);
    }
  }

  /** Fits finite rows of mean 0, of whose noise nothing is known. */
  Fitted fit(Matrix deviations, BitSet absent) {
    List<double[]> rows = List.of(deviations.toArray());
    double size = Math.pow(deviations.frobeniusNorm(), 2) / (rows.size() * basis.rows());
    return fit(rows, absent, new double[basis.rows()], size);
  }

  /**
   * Maximises the marginal likelihood, by MacKay's fixed-point steps.
   *
   * @param deviations finite rows of mean 0; with none, all physical kinds are equally likely
   * @param known each channel's noise in other frames, of which at least half stays
   * @param size the variance to start from, beyond that and the kinds that were shown
   */
  Fitted fit(List<double[]> deviations, BitSet absent, double[] known, double size) {
    double start = LEAST_VARIANCE + size / (sizes.length + 1);
    var fitted = new Fitted();
    double[] noise = fitted.noise;
    Arrays.setAll(fitted.weights, j -> j < sizes.length ? start : 1);
    Arrays.setAll(noise, c -> known[c] + start);
    List<double[]> chosen = Robust.thinned(deviations, MOST_FRAMES);
    int count = chosen.size();
    int[] present = IntStream.range(0, noise.length).filter(c -> !absent.get(c)).toArray();
    for (int step = 0; step < STEPS && count > 0; step++) {
      Gaussian given = new Gaussian(fitted.factor(1), noise.clone(), absent);
      Matrix scores = given.scores(Matrix.of(chosen.toArray(double[][]::new)));
      Matrix seen = scores.times(basis).gram().times(1.0 / count);
      Matrix expected = given.scores(basis.transpose()).times(basis);
      for (int j = 0; j < kinds.size(); j++) {
        fitted.weights[j] *=
            Math.pow(ratio(inner(seen, kinds.get(j)), inner(expected, kinds.get(j))), DAMPING);
      }
      double[] squares = Vectors.of(noise.length, c -> StatUtils.sumSq(scores.column(c)) / count);
      double common =
          ratio(StatUtils.sum(squares), Arrays.stream(present).mapToDouble(given::precision).sum());
      for (int c : present) {
        noise[c] *=
            (count * ratio(squares[c], given.precision(c)) + POOLED * common) / (count + POOLED);
      }
      double least = Math.max(LEAST_VARIANCE, QUIETEST * Robust.median(present, c -> noise[c]));
      double growth =
          Arrays.stream(present)
              .mapToDouble(c -> noise[c] / (known[c] + start))
              .average()
              .orElse(1);
      absent.stream().forEach(c -> noise[c] = growth * (known[c] + start));
      Arrays.setAll(noise, c -> Math.max(noise[c], Math.max(least, known[c] / 2)));
    }
    return fitted;
  }

  private static double ratio(double seen, double expected) {
    return expected > 0 ? Math.max(1e-3, seen / expected) : 1;
  }

  private static double inner(Matrix a, Matrix b) {
    return IntStream.range(0, a.rows()).mapToDouble(i -> a.dotRow(i, b.row(i))).sum();
  }
}
