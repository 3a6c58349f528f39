package eit.lacuna.completion;

import eit.lacuna.interpolation.Gaps;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.ThinQr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Interpolation that uses the smoothness of V in both indices; it is not in the paper.
 *
 * <p>V = −L T L* for a bounded T. Where {@link GeometricInterpolation} minimises ‖W V‖, this
 * minimises ‖W V Wᵀ‖ under the same constraints. It is more accurate for many electrodes and a
 * bound well inside the domain, and can be far worse where the bound nears the electrodes. It takes
 * O(m⁴) to prepare and O(m³) per frame.
 */
final class TwoSidedInterpolation implements Interpolator {
  private final Gaps gaps;
  private final Matrix whitening;

  /** The upper triangle of W V Wᵀ, the most heavily weighted entries first, as QR needs them. */
  private final List<Gaps.Pair> entries = new ArrayList<>();

  private final ThinQr system;

  /** Prepares for frames with these known entries. */
  TwoSidedInterpolation(BoundSensitivity bound, KnownEntries known) {
    whitening = bound.whitening();
    gaps = new Gaps(bound, known);
    double[] weight = new double[whitening.rows()];
    Arrays.setAll(weight, i -> whitening.dotRow(i, whitening.row(i)));
    for (int j = 0; j < weight.length; j++) {
      for (int k = j; k < weight.length; k++) {
        entries.add(new Gaps.Pair(j, k));
      }
    }
    entries.sort(Comparator.comparingDouble(entry -> -weight[entry.j()] * weight[entry.k()]));
    Matrix directions =
        Matrix.of(
            weight.length,
            gaps.pairs.size(),
            (i, f) ->
                whitening.get(i, gaps.pairs.get(f).j()) - whitening.get(i, gaps.pairs.get(f).k()));
    system =
        ThinQr.of(
            Matrix.of(
                entries.size(),
                gaps.pairs.size(),
                (e, f) -> weighted(e, (j, k) -> directions.get(j, f) * directions.get(k, f))));
  }

  @Override
  public MeasurementMatrix complete(IncompleteMatrix measured) {
    double[][] base = gaps.base(measured);
    Matrix whitened = whitening.times(whitening.times(Matrix.of(base)).transpose());
    double[] rightSide = new double[entries.size()];
    Arrays.setAll(rightSide, e -> weighted(e, whitened::get));
    return gaps.fill(base, system.solve(rightSide));
  }

  /** An entry off the diagonal stands for its mirror image too. */
  private double weighted(int index, Matrix.Entries symmetric) {
    Gaps.Pair entry = entries.get(index);
    return symmetric.at(entry.j(), entry.k()) * (entry.j() == entry.k() ? 1 : Math.sqrt(2));
  }
}
