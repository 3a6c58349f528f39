package eit.lacuna.certified;

import eit.lacuna.mesh.Point;
import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Cuts a {@link Support} into patches, on each of which the search lets the contrast be constant.
 * They are small where the cells matter most, which is mostly at the support's edge.
 */
final class Patches {
  /**
   * The patches are 2 to this power. The limits of a compact inclusion lie so close together that
   * its proofs need the second.
   */
  private static final int LEVELS = 7;

  private static final int COMPACT_LEVELS = 9;

  private Patches() {}

  /** The patches, each as positions in the support's cells. */
  static List<int[]> of(Premises given, Support support, Coordinates space) {
    double[] weights =
        Arrays.stream(support.energies(space.inverse))
            .map(e -> Math.sqrt(e * Math.sqrt(e)))
            .toArray();
    Point[] centres = new Point[weights.length];
    Arrays.setAll(centres, i -> given.sensitivity().mesh().centroid(support.cells[i]));
    List<int[]> patches = List.of(IntStream.range(0, weights.length).toArray());
    for (int left = given.assumed().isCompact() ? COMPACT_LEVELS : LEVELS; left > 0; left--) {
      patches =
          Parallel.map(patches, patch -> halves(patch, centres, weights)).stream()
              .flatMap(both -> both.filter(half -> half.length > 0))
              .toList();
    }
    return patches;
  }

  /** Cuts through the centre of the weights, across the axis along which they spread most. */
  private static Stream<int[]> halves(int[] patch, Point[] centres, double[] weights) {
    double total = 0;
    double[] sums = new double[3];
    double[] squares = new double[3];
    for (int i : patch) {
      total += weights[i];
      for (int axis = 0; axis < 3; axis++) {
        double x = centres[i].along(axis);
        sums[axis] += weights[i] * x;
        squares[axis] += weights[i] * x * x;
      }
    }
    double[] means = MathArrays.scale(1 / total, sums);
    int axis =
        Collections.max(
            List.of(0, 1, 2), Comparator.comparingDouble(a -> squares[a] - sums[a] * means[a]));
    IntPredicate isLow = i -> centres[i].along(axis) < means[axis];
    return Stream.of(isLow, isLow.negate())
        .map(side -> Arrays.stream(patch).filter(side).toArray());
  }
}
