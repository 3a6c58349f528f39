package eit.lacuna.direct;

import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;

/**
 * A costly but smooth function at many places, from its values at a few of them.
 *
 * <p>It is interpolated by Gaussians. Each next node is the place that those before it determine
 * least, which makes this a pivoted Cholesky factorisation. So the nodes suit any outline, and none
 * lies outside it.
 */
final class SmoothFunction {
  /** Nodes are added until no place has more than this share of its variance left. */
  private static final double TOLERANCE = 5e-7;

  private final List<Complex> places;
  private final List<Integer> nodes = new ArrayList<>();

  /** For each node, a function that is 0 at those before it. */
  private final List<double[]> basis = new ArrayList<>();

  /** For functions that hold no angular frequency much over the given one. */
  SmoothFunction(List<Complex> places, double frequency) {
    this.places = places;
    var variances = new ArrayRealVector(places.size(), 1);
    while (variances.getMaxValue() > TOLERANCE) {
      int node = variances.getMaxIndex();
      double[] next = new double[places.size()];
      Arrays.setAll(
          next,
          i ->
              Math.exp(
                  -Math.pow(frequency / 4 * places.get(i).subtract(places.get(node)).abs(), 2)));
      basis.forEach(earlier -> MinimalResidual.add(next, -earlier[node], earlier));
      MathArrays.scaleInPlace(1 / Math.sqrt(variances.getEntry(node)), next);
      MinimalResidual.add(variances.getDataRef(), -1, MathArrays.ebeMultiply(next, next));
      nodes.add(node);
      basis.add(next);
    }
  }

  /** The values at all places; the function is called, on all cores, only at the nodes. */
  double[] of(ToDoubleFunction<Complex> function) {
    List<Double> known = Parallel.map(nodes, node -> function.applyAsDouble(places.get(node)));
    double[] values = new double[places.size()];
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      MinimalResidual.add(values, (known.get(i) - values[node]) / basis.get(i)[node], basis.get(i));
    }
    return values;
  }
}
