package eit.lacuna.direct;

import eit.lacuna.support.Parallel;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A costly but smooth function at many places, by cubic interpolation from a square grid. */
final class SmoothFunction {
  private SmoothFunction() {}

  /** The function is called, on all cores, only at the nodes that the places need. */
  static double[] at(List<Complex> places, double step, ToDoubleFunction<Complex> function) {
    // The places lie in the unit disk.
    int half = (int) Math.ceil(1 / step) + 2;
    int side = 2 * half + 1;
    ToIntFunction<Complex> corner =
        place ->
            ((int) Math.floor(place.getImaginary() / step) + half - 1) * side
                + (int) Math.floor(place.getReal() / step)
                + half
                - 1;
    int[] nodes =
        places.stream()
            .mapToInt(corner)
            .distinct()
            .flatMap(first -> IntStream.range(0, 16).map(i -> first + i / 4 * side + i % 4))
            .distinct()
            .toArray();
    double[] values = new double[side * side];
    Parallel.forRanges(
        nodes.length,
        16,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int row = nodes[i] / side;
            values[nodes[i]] =
                function.applyAsDouble(
                    new Complex(nodes[i] % side - half, row - half).multiply(step));
          }
        });
    return places.stream()
        .mapToDouble(
            place -> {
              double[] across = weights(place.getReal() / step);
              double[] up = weights(place.getImaginary() / step);
              int first = corner.applyAsInt(place);
              double sum = 0;
              for (int i = 0; i < 16; i++) {
                sum += up[i / 4] * across[i % 4] * values[first + i / 4 * side + i % 4];
              }
              return sum;
            })
        .toArray();
  }

  /** Lagrange's, for the two nodes on either side. */
  private static double[] weights(double coordinate) {
    double t = coordinate - Math.floor(coordinate);
    return new double[] {
      -t * (t - 1) * (t - 2) / 6,
      (t + 1) * (t - 1) * (t - 2) / 2,
      -(t + 1) * t * (t - 2) / 2,
      (t + 1) * t * (t - 1) / 6
    };
  }
}
