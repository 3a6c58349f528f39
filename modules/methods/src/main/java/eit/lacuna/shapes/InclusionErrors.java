package eit.lacuna.shapes;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A fit's inclusions with their standard deviations, by Laplace's approximation of the posterior.
 * The device's errors are integrated out, since the misfit's equations allow for them.
 */
final class InclusionErrors {
  /** The prior deviation of the weakness: at full contrast, and of a weaker blob. */
  private static final double STRONG = 0.13;

  private static final double WEAK = 1;

  /**
   * What the mesh adds on clean simulations: to a coordinate, in widths of a cut cell, and to the
   * volume, as a share of the cut cells.
   */
  private static final double PLACE_ON_THE_MESH = 0.07;

  private static final double SIZE_ON_THE_MESH = 0.03;

  private final Scene scene;
  private final Objective objective;
  private final BlobUncertainty posterior;

  InclusionErrors(ErrorModel errors) {
    scene = errors.scene;
    objective = new Objective(errors.misfit(scene).temperedFor(scene));
    posterior =
        new BlobUncertainty(
            objective.misfit(), scene, blob -> blob.weakness() == 0 ? STRONG : WEAK);
  }

  Findings.Inclusion of(Cover cover) {
    Mesh mesh = scene.domain.mesh;
    double volume = 0;
    Point moment = Point.ORIGIN;
    for (int i = 0; i < cover.cells.length; i++) {
      double part = cover.shares[i] * mesh.volume(cover.cells[i]);
      volume += part;
      moment = moment.plus(mesh.centroid(cover.cells[i]).times(part));
    }
    Point centre = moment.times(1 / volume);

    DoubleSummaryStatistics cut =
        Arrays.stream(cover.edge())
            .mapToDouble(i -> mesh.volume(cover.cells[i]))
            .summaryStatistics();
    double grain = PLACE_ON_THE_MESH * Math.pow(cut.getAverage(), 1.0 / mesh.dimension());
    double[] errors = new double[3];
    for (int axis : IntStream.range(0, mesh.dimension()).toArray()) {
      errors[axis] =
          Math.hypot(
              grain,
              deviation(cover, cell -> mesh.centroid(cell).minus(centre).along(axis)) / volume);
    }
    double contrast = cover.blob.contrast();
    return new Findings.Inclusion(
        centre,
        volume,
        (1 + contrast) / (1 - contrast),
        new Point(errors[0], errors[1], errors[2]),
        Math.hypot(SIZE_ON_THE_MESH * cut.getSum(), deviation(cover, cell -> 1)),
        probability(cover.blob));
  }

  /** That of the integral of a function of the cells over a blob. */
  private double deviation(Cover cover, IntToDoubleFunction density) {
    int[] edge = cover.edge();
    double[] weights =
        Arrays.stream(edge)
            .map(i -> cover.cells[i])
            .mapToDouble(cell -> density.applyAsDouble(cell) * scene.domain.mesh.volume(cell))
            .toArray();
    int each = cover.blob.size();
    double[] gradient = new double[each * scene.blobs.size()];
    System.arraycopy(
        cover.derivatives(edge).transposeTimes(weights),
        0,
        gradient,
        each * scene.covers.indexOf(cover),
        each);
    return posterior.deviationOf(gradient);
  }

  /** The others may change, to first order, to stand in for the blob. */
  private double probability(Blob blob) {
    Scene rest = scene.replacing(blob, List.of());
    var freedom = new BlobUncertainty(objective.misfit(), rest);
    double regained = freedom.gainOn(objective.misfit().residual(rest));
    double without = objective.leastCost(rest) + freedom.logVolume() - regained;
    return 1 / (1 + Math.exp(objective.cost(scene) - without));
  }
}
