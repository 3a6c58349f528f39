package eit.lacuna.shapes;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The data as independent equations of variance 1 for the listed entries of R.
 *
 * @param equations its L has a row per entry, and a column per equation
 * @param spread the factor on all standard deviations
 */
@SuppressWarnings("ArrayRecordComponent") // Misfits are never compared.
record Misfit(PivotedCholesky equations, double[] base, double[] residualAtBase, double spread) {

  double[] residual(Scene scene) {
    return MathArrays.scale(
        1 / spread,
        MathArrays.ebeSubtract(
            residualAtBase, equations.transposeTimes(MathArrays.ebeSubtract(scene.entries, base))));
  }

  /** Each row's change of the entries as a change of the equations. */
  Matrix of(Matrix changes) {
    return equations.transposeTimesRowsOf(changes).times(1 / spread);
  }

  /** The derivatives of the equations, with a row per parameter of a scene. */
  Matrix jacobian(Scene scene) {
    return scene.jacobianTimes(equations).times(1 / spread);
  }

  /**
   * With the variances raised until a scene's residual is no larger than they allow. While an
   * inclusion is still missing, the others then do not bend to stand in for it.
   */
  Misfit temperedFor(Scene scene) {
    double meanSquare = StatUtils.sumSq(residual(scene)) / Math.max(1, residualAtBase.length);
    return new Misfit(equations, base, residualAtBase, Math.max(1, spread * Math.sqrt(meanSquare)));
  }

  /** What the raised variances take from the logarithm of the likelihood. */
  double priceOfTempering() {
    return residualAtBase.length * Math.log(spread);
  }
}
