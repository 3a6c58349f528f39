package eit.lacuna.direct;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The enclosure method: the convex hull of inclusions of one sign, as the part that many
 * half-planes share.
 *
 * <p>The image is 0 outside the hull. Inside it rises from ½ at the edge to 1 at the deepest point,
 * so that its peak is the hull's middle.
 */
public final class Enclosure implements ImagingMethod {
  private static final int DIRECTIONS = 48;

  /** No mesh and no completion is better than this, whatever the noise. */
  private static final double LEAST_NOISE = 0.004;

  private static final Notice.Kind EMPTY =
      Notice.warning(
          "no-hull",
          "the half-planes of the enclosure method share no pixel, so the image shows only where they come nearest; the matrix is too inexact, or the change has both signs");

  /** Where the half-planes share nothing, so much depth is shown. */
  private static final double LEAST_DEPTH = 0.05;

  @Override
  public Description description() {
    return Description.of(
            "enclosure",
            "The convex hull of inclusions of one sign; it needs many electrodes and little noise.")
        .needing(
            Need.WHOLE_MATRIX,
            Need.WHOLE_BODY,
            Need.ONE_SIGN,
            Need.TWO_DIMENSIONS,
            Need.UNIFORM_BACKGROUND)
        .offering(Offer.UNSIGNED_IMAGE)
        .showing(settings -> "convex hull, from its edge (½) to its middle (1)");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    Mesh mesh = problem.mesh();
    CellSet pixels = problem.pixels();
    Harmonics harmonics = Harmonics.of(problem);
    var background = new Background(problem);
    List<Complex> directions =
        IntStream.range(0, DIRECTIONS)
            .mapToObj(i -> ComplexUtils.polar2Complex(1, 2 * Math.PI * i / DIRECTIONS))
            .toList();
    return (observed, context) -> {
      Matrix local = background.inside(observed, context);
      if (local.frobeniusNorm() == 0) {
        return Reconstruction.of(PixelImage.of(mesh, pixels, cell -> 0));
      }
      Matrix change = harmonics.changeOfMap(local);
      double noise =
          Math.max(LEAST_NOISE, context.noiseLevel()) * local.frobeniusNorm() / local.rows();
      List<Double> reaches =
          Parallel.map(
              directions, direction -> SupportFunction.at(direction, harmonics, change, noise));
      double[] depths =
          pixels.stream()
              .mapToDouble(
                  cell -> depth(harmonics.placeOf(mesh.centroid(cell)), directions, reaches))
              .toArray();
      double deepest = StatUtils.max(depths);
      if (deepest <= 0) {
        context.notes().add(EMPTY.of());
      }
      double edge = deepest > 0 ? 0 : deepest - LEAST_DEPTH;
      Arrays.setAll(
          depths, i -> depths[i] < edge ? 0 : (1 + (depths[i] - edge) / (deepest - edge)) / 2);
      return Reconstruction.of(new PixelImage(mesh, pixels, depths));
    };
  }

  /** The distance to the nearest edge of a half-plane, negative outside one. */
  private static double depth(Complex place, List<Complex> directions, List<Double> reaches) {
    double depth = Double.POSITIVE_INFINITY;
    for (int i = 0; i < directions.size(); i++) {
      Complex direction = directions.get(i);
      double x = place.getReal() * direction.getReal();
      double y = place.getImaginary() * direction.getImaginary();
      depth = Math.min(depth, reaches.get(i) - x - y);
    }
    return depth;
  }
}
