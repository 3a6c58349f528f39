package eit.lacuna.interpolation;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.ThinQr;
import java.util.stream.IntStream;

/**
 * Geometric interpolation, Definition 3.2 and Theorem 3.4, for any set of missing entries.
 *
 * <p>With WᵀW = −S_B⁺ it minimises ‖W V‖ over the symmetric completions with zero column sums.
 * Column j of W V depends only on the free entries of that column, so the least-squares problem is
 * reduced column by column with a small QR each, and then solved by one more. With only the driven
 * entries missing, that is O(m³) to prepare and O(m²) per frame.
 */
public final class GeometricInterpolation implements Interpolator {
  private final Gaps gaps;

  /** Row i, times column {@code columnOf[i]} of the base, is entry i of the reduced right side. */
  private final Matrix probes;

  private final int[] columnOf;
  private final ThinQr reduced;

  private GeometricInterpolation(Matrix whitening, Gaps gaps) {
    this.gaps = gaps;
    int equations = 2 * gaps.pairs.size();
    double[][] probeRows = new double[equations][];
    double[][] system = new double[equations][gaps.pairs.size()];
    columnOf = new int[equations];
    for (int column = 0, row = 0; column < whitening.columns(); column++) {
      int j = column;
      int[] free =
          IntStream.range(0, gaps.pairs.size())
              .filter(i -> gaps.pairs.get(i).j() == j || gaps.pairs.get(i).k() == j)
              .toArray();
      var block =
          ThinQr.of(
              Matrix.of(
                  whitening.rows(),
                  free.length,
                  (i, f) -> {
                    Gaps.Pair pair = gaps.pairs.get(free[f]);
                    return whitening.get(i, j) - whitening.get(i, pair.j() + pair.k() - j);
                  }));
      Matrix projection = block.qTransposed().times(whitening);
      for (int i = 0; i < free.length; i++, row++) {
        probeRows[row] = projection.row(i);
        columnOf[row] = j;
        for (int f = i; f < free.length; f++) {
          system[row][free[f]] = block.r().get(i, f);
        }
      }
    }
    probes = Matrix.of(probeRows);
    reduced = ThinQr.of(Matrix.of(system));
  }

  /** Prepares for frames that lack exactly the driven entries. */
  public static GeometricInterpolation prepare(BoundSensitivity bound) {
    return prepare(bound, KnownEntries.allButDriven(bound.electrodes()));
  }

  /** Prepares for frames with these known entries. */
  public static GeometricInterpolation prepare(BoundSensitivity bound, KnownEntries known) {
    return new GeometricInterpolation(bound.whitening(), new Gaps(bound, known));
  }

  @Override
  public MeasurementMatrix complete(IncompleteMatrix measured) {
    double[][] base = gaps.base(measured);
    double[] rightSide = new double[columnOf.length];
    for (int i = 0; i < rightSide.length; i++) {
      rightSide[i] = probes.dotRow(i, base[columnOf[i]]);
    }
    return gaps.fill(base, reduced.solve(rightSide));
  }
}
