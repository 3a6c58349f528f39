package eit.lacuna.definiteness;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Test sets that cut the pixels by planes, at even steps along evenly spread directions. */
final class HalfSpaces {
  private static final int STEPS = 24;

  /**
   * For one direction: the step that each pixel lies in, and the whitening of the steps before
   * each.
   */
  private record Sweep(IntUnaryOperator stepOf, List<Optional<Matrix>> before) {}

  private final Mesh mesh;
  private final CellSet pixels;
  private final List<Sweep> sweeps;

  HalfSpaces(Sensitivity sensitivity, CellSet pixels) {
    this.mesh = sensitivity.mesh();
    this.pixels = pixels;
    this.sweeps =
        Parallel.map(directions(mesh.dimension()), direction -> sweep(sensitivity, direction));
  }

  /**
   * For each pixel, the least contrast with which some test set that leaves the pixel out passes.
   */
  PixelImage contrastNeededWithout(IndefiniteTest test, IndefiniteTest.Sign sign) {
    List<double[]> needed =
        Parallel.map(
            sweeps,
            sweep ->
                sweep.before().stream()
                    .mapToDouble(
                        set -> set.map(w -> test.leastContrast(sign, w)).orElse(Double.MAX_VALUE))
                    .toArray());
    return PixelImage.of(
        mesh,
        pixels,
        cell ->
            IntStream.range(0, sweeps.size())
                .mapToDouble(d -> needed.get(d)[sweeps.get(d).stepOf().applyAsInt(cell)])
                .filter(contrast -> contrast < Double.MAX_VALUE)
                .min()
                .orElse(0));
  }

  private Sweep sweep(Sensitivity sensitivity, Point direction) {
    double[] height = new double[mesh.cellCount()];
    Arrays.setAll(height, cell -> mesh.centroid(cell).dot(direction));
    var range = pixels.stream().mapToDouble(cell -> height[cell]).summaryStatistics();
    double step = (range.getMax() - range.getMin()) / STEPS;
    int[] stepOf = new int[height.length];
    Arrays.setAll(
        stepOf, cell -> Math.min(STEPS - 1, (int) ((height[cell] - range.getMin()) / step)));
    List<Optional<Matrix>> before = new ArrayList<>();
    Matrix sum = sensitivity.sum(CellSet.of(IntStream.empty()));
    for (int index = 0; index < STEPS; index++) {
      before.add(
          sum.trace() < 0 ? Optional.of(new BoundSensitivity(sum).whitening()) : Optional.empty());
      int current = index;
      sum =
          sum.plus(
              sensitivity.sum(CellSet.of(pixels.stream().filter(cell -> stepOf[cell] == current))));
    }
    return new Sweep(cell -> stepOf[cell], before);
  }

  private static List<Point> directions(int dimension) {
    List<Point> directions = new ArrayList<>();
    for (int k = 0; k < 24; k++) {
      double tilt = dimension == 2 ? 0 : k % 3 - 1;
      directions.add(new Point(Math.cos(k * Math.PI / 12), Math.sin(k * Math.PI / 12), tilt));
    }
    return directions;
  }
}
