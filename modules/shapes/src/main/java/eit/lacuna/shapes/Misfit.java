package eit.lacuna.shapes;

import eit.lacuna.numerics.Matrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The data as independent equations of variance 1 for the listed entries of R. */
final class Misfit {
  /** A row per entry, and a column per equation. */
  private final Matrix equations;

  private final double[] base;
  private final double[] residualAtBase;

  Misfit(Matrix equations, double[] base, double[] residualAtBase) {
    this.equations = equations;
    this.base = base;
    this.residualAtBase = residualAtBase;
  }

  double[] residual(Scene scene) {
    return MathArrays.ebeSubtract(
        residualAtBase, equations.transposeTimes(MathArrays.ebeSubtract(scene.entries, base)));
  }

  /** Each row's change of the entries as a change of the equations. */
  Matrix of(Matrix changes) {
    return changes.times(equations);
  }

  /**
   * With the variances raised until a scene's residual is no larger than they allow. While an
   * inclusion is still missing, the others then do not bend to stand in for it.
   */
  Misfit temperedFor(Scene scene) {
    double[] residual = residual(scene);
    double factor =
        1 / Math.sqrt(Math.max(1, StatUtils.sumSq(residual) / Math.max(1, residual.length)));
    return new Misfit(equations.times(factor), base, MathArrays.scale(factor, residualAtBase));
  }
}
