package eit.lacuna.bayesian;

import eit.lacuna.measurement.Equations;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import java.util.List;
import java.util.stream.IntStream;

/** A body's patches as a protocol sees them. */
final class Patches {
  /** Of the conductivity change, in units of the body's radius. */
  private static final double CORRELATION_LENGTH = 0.2;

  final Equations equations;
  final double[] depths;

  /** A row per patch: −S as a {@link Triangle}, and under the equations. */
  final Matrix entries;

  final Matrix observed;

  /** Γ. */
  final Matrix correlation;

  Patches(List<Patch> patches, Equations equations) {
    this.equations = equations;
    depths = patches.stream().mapToDouble(Patch::depth).toArray();
    entries =
        Matrix.of(
                patches.stream()
                    .map(patch -> Triangle.of(patch.sensitivity()))
                    .toArray(double[][]::new))
            .times(-1);
    observed = observe(entries);
    List<Point> centres = patches.stream().map(Patch::centre).toList();
    correlation =
        Matrix.of(
            depths.length,
            depths.length,
            (a, b) -> Math.exp(-centres.get(a).distanceTo(centres.get(b)) / CORRELATION_LENGTH));
  }

  /** The equations' values for each row's {@link Triangle}. */
  Matrix observe(Matrix triangles) {
    return Matrix.of(
        IntStream.range(0, triangles.rows())
            .mapToObj(i -> equations.apply(Triangle.matrix(triangles.row(i))))
            .toArray(double[][]::new));
  }
}
