package eit.lacuna.shapes.internal;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import eit.lacuna.support.Lazy;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The data as independent equations of variance 1 for the listed entries of R. */
final class Misfit {
  /** Its L has a row per entry, and a column per equation. */
  private final PivotedCholesky equations;

  private final double[] base;
  private final double[] residualAtBase;

  /** The factor on all standard deviations. */
  private final double spread;

  /** Before that factor, so that all tempered copies share them. */
  private final Map<Scene, Lazy<Matrix>> jacobians;

  Misfit(PivotedCholesky equations, double[] base, double[] residualAtBase) {
    this.equations = equations;
    this.base = base;
    this.residualAtBase = residualAtBase;
    spread = 1;
    jacobians = Collections.synchronizedMap(new WeakHashMap<>());
  }

  private Misfit(Misfit plain, double spread) {
    equations = plain.equations;
    base = plain.base;
    residualAtBase = plain.residualAtBase;
    this.spread = spread;
    jacobians = plain.jacobians;
  }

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
    return jacobians
        .computeIfAbsent(scene, unused -> new Lazy<>())
        .get(() -> equations.transposeTimesRowsOf(scene.jacobian()))
        .times(1 / spread);
  }

  /**
   * With the variances raised until a scene's residual is no larger than they allow. While an
   * inclusion is still missing, the others then do not bend to stand in for it.
   */
  Misfit temperedFor(Scene scene) {
    double meanSquare = StatUtils.sumSq(residual(scene)) / Math.max(1, residualAtBase.length);
    return new Misfit(this, Math.max(1, spread * Math.sqrt(meanSquare)));
  }

  /** What the raised variances take from the logarithm of the likelihood. */
  double priceOfTempering() {
    return residualAtBase.length * Math.log(spread);
  }
}
