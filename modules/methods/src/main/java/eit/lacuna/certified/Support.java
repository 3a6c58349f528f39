package eit.lacuna.certified;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some cells that are known to hold the whole change, with the matrices that the model gives them.
 * This is all that a proof needs of the forward solver.
 */
final class Support {
  /** The rounding of a forward solve is taken to be below this share of its result. */
  static final double ROUNDING = 1e-12;

  /** The gradients of so many cells stay in the processor's cache. */
  private static final int BLOCK = 256;

  final int[] cells;

  /** Λ, which no W of a change in these cells exceeds. */
  final Matrix lambda;

  /** Z, the reference's absolute voltages with the sign of W. */
  final Matrix reference;

  /** The volume of each cell, and their sum. */
  final double[] volumes;

  final double volume;

  /** η, a margin for the rounding of Λ and of any sum of the cells' E. */
  final double eta;

  /** Gᵀ for the cells of each block, side by side, where G has d rows and a cell's E is GᵀG. */
  private final List<Matrix> blocks;

  private final int dimension;

  Support(Premises given, int[] cells) {
    ForwardModel before = given.model;
    this.cells = cells;
    dimension = before.mesh().dimension();
    CellSet region = CellSet.of(Arrays.stream(cells));
    Conductivity known = before.conductivity();
    volumes = Arrays.stream(cells).mapToDouble(before.mesh()::volume).toArray();
    volume = Arrays.stream(volumes).sum();
    Matrix u0 = before.measurements().values();
    reference = u0.times(given.sign());
    if (given.assumed().isCompact()) {
      lambda = given.sensitivity().relativeSum(region).times(-Limits.widest(given.assumed()).hi());
      eta = ROUNDING * (lambda.frobeniusNorm() + u0.frobeniusNorm());
    } else {
      double b = given.assumed().strongest();
      Conductivity changed =
          Conductivity.of(known.mesh(), cell -> known.at(cell) * (region.contains(cell) ? b : 1));
      Matrix u = before.at(changed).measurements().values();
      lambda = u.minus(u0).times(given.sign()).symmetricPart();
      eta = ROUNDING * Math.sqrt(Math.max(b, 1)) * (u.frobeniusNorm() + u0.frobeniusNorm());
    }
    blocks =
        Parallel.map(
            IntStream.iterate(0, from -> from < cells.length, from -> from + BLOCK)
                .boxed()
                .toList(),
            from -> block(given, from));
  }

  private Matrix block(Premises given, int from) {
    List<double[]> rows = new ArrayList<>();
    for (int i = from; i < Math.min(cells.length, from + BLOCK); i++) {
      double root = Math.sqrt(given.model.conductivity().at(cells[i]));
      Collections.addAll(rows, given.sensitivity().factor(cells[i]).times(root).toArray());
    }
    return Matrix.of(rows.toArray(double[][]::new)).transpose();
  }

  /** ⟨FᵀF, E⟩ for each of the cells. */
  double[] energies(Matrix factor) {
    double[][] rows = factor.toArray();
    double[] energies = new double[cells.length];
    for (int block = 0; block < blocks.size(); block++) {
      double[] squares = new double[blocks.get(block).columns()];
      for (double[] row : rows) {
        addSquares(blocks.get(block).transposeTimes(row), squares);
      }
      for (int i = 0; i < squares.length; i++) {
        energies[block * BLOCK + i / dimension] += squares[i];
      }
    }
    return energies;
  }

  /** The G of the cells at some positions in {@link #cells}, one below the other. */
  Matrix gradients(int[] positions) {
    int d = dimension;
    return Matrix.of(
        d * positions.length,
        lambda.rows(),
        (i, k) ->
            blocks.get(positions[i / d] / BLOCK).get(k, positions[i / d] % BLOCK * d + i % d));
  }

  private static void addSquares(double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] * values[i];
    }
  }
}
