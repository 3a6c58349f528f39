package eit.lacuna.sweeps;

import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.support.Notice;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What a case's methods are given, and what they are judged against.
 *
 * @param pipeline has the pixels, the bound and the methods of the case
 * @param imaging makes the image of the case, from the completed matrix if there is one
 * @param protocol all channels, the hidden ones too, drive by drive
 * @param measured their values; for complex data the real and the imaginary part
 * @param noise relative to V, if it is known
 * @param matrix the true V in the same parts; none if the values do not determine it
 */
record CaseData(
    PlannedTrial trial,
    Pipeline pipeline,
    BiFunction<Observation, Optional<Estimate>, FrameImage> imaging,
    Protocol protocol,
    List<double[]> measured,
    OptionalDouble noise,
    List<MeasurementMatrix> matrix,
    Optional<Picture> picture,
    List<Notice> notices) {

  /**
   * Where the change truly is.
   *
   * @param change σ / σ₀ − 1 on each cell of the pixel mesh; empty if that is no real number
   */
  record Picture(
      Predicate<Point> inside,
      Region region,
      Function<Mesh, Optional<IntToDoubleFunction>> change) {}

  static boolean determinesTheMatrix(Protocol protocol) {
    int m = protocol.electrodes();
    return protocol.isAdjacent()
        ? protocol.size() == m * m
        : protocol.leastSquares().freeDirections().isEmpty();
  }

  /** A part's values, with NaN for those that a method does not see. */
  double[] given(int part, boolean unfilled) {
    return trial.hiding(protocol, measured.get(part), unfilled);
  }

  Observation observation(int part, boolean unfilled) {
    return Observation.of(protocol, given(part, unfilled));
  }

  /** The channels that were measured, and that a method does not see. */
  int[] hidden() {
    double[] given = given(0, false);
    return IntStream.range(0, given.length)
        .filter(i -> Double.isNaN(given[i]) && !Double.isNaN(measured.get(0)[i]))
        .toArray();
  }
}
