package eit.lacuna.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class CorrelationTest {
  /** A grid in the unit disk, from the centre outwards. */
  private final List<Point> points =
      IntStream.range(0, 30 * 30)
          .mapToObj(i -> new Point(0.07 * (i % 30 - 14.5), 0.07 * Math.floor(i / 30.0) - 1.015, 0))
          .filter(point -> point.norm() < 1)
          .sorted(Comparator.comparingDouble(Point::norm))
          .toList();

  private final int n = points.size();
  private final Correlation sparse = new Correlation(points);

  @Test
  void itIsNearTheExponentialAtEveryDistance() {
    for (int p = 0; p < n; p += 37) {
      Point own = points.get(p);
      assertThat(sparse.times(Matrix.identity(n).row(p)))
          .containsExactly(
              points.stream()
                  .mapToDouble(other -> Math.exp(-own.distanceTo(other) / 0.2))
                  .toArray(),
              within(0.04));
    }
  }

  @Test
  void mixedRowsHaveItAsTheirGramMatrix() {
    double[] x = new Random(1).doubles(n, -1, 1).toArray();
    double[][] rows = Matrix.of(new double[][] {x}).transpose().toArray();
    sparse.mix(rows);
    assertThat(Matrix.of(rows).gram().get(0, 0))
        .isCloseTo(MathArrays.linearCombination(x, sparse.times(x)), within(1e-9));
  }
}
