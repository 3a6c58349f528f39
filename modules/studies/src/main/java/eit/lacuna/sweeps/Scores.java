package eit.lacuna.sweeps;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Judges the matrices and images of one case, whoever has computed them. */
final class Scores {
  private final CaseData data;

  final Map<String, Double> metrics = new LinkedHashMap<>();

  Scores(CaseData data) {
    this.data = data;
  }

  /** A matrix in the parts of the data. */
  void add(List<Estimate> estimates) {
    List<MeasurementMatrix> truth = data.matrix();
    List<MeasurementMatrix> whole = estimates.stream().map(Estimate::matrix).toList();
    if (truth.size() == 2) {
      put(Metric.ERROR_REAL_PERCENT, 100 * whole.get(0).relativeErrorTo(truth.get(0)));
      put(Metric.ERROR_IMAGINARY_PERCENT, 100 * whole.get(1).relativeErrorTo(truth.get(1)));
    }
    if (!truth.isEmpty()) {
      put(
          Metric.ERROR_PERCENT,
          percent(part -> whole.get(part).minus(truth.get(part)).norm(), truth));
    }
    double expected =
        percent(part -> estimates.get(part).expectedError() * whole.get(part).norm(), whole);
    if (!Double.isNaN(expected)) {
      put(Metric.EXPECTED_ERROR_PERCENT, expected);
    }
    if (data.trial().recording.isPresent() && data.hidden().length > 0) {
      double[] measured = hidden(data.measured().get(0));
      double error = MathArrays.distance(hidden(data.protocol().valuesOf(whole.get(0))), measured);
      put(Metric.HIDDEN_ERROR_PERCENT, 100 * error / MathArrays.safeNorm(measured));
    }
  }

  /** The norm of the errors of all parts, over that of the parts. */
  private static double percent(IntToDoubleFunction error, List<MeasurementMatrix> parts) {
    double errors = IntStream.range(0, parts.size()).mapToDouble(error).map(x -> x * x).sum();
    return 100
        * Math.sqrt(errors / parts.stream().mapToDouble(part -> part.norm() * part.norm()).sum());
  }

  private double[] hidden(double[] values) {
    return IntStream.of(data.hidden()).mapToDouble(i -> values[i]).toArray();
  }

  void add(PixelImage image, boolean unsigned, boolean hasPeak) {
    List<Metric> axes = List.of(Metric.PEAK_X, Metric.PEAK_Y, Metric.PEAK_Z);
    for (int axis = 0; hasPeak && axis < image.mesh().dimension(); axis++) {
      put(axes.get(axis), image.mesh().centroid(image.peak()).along(axis));
    }
    data.picture().ifPresent(truth -> compare(image, unsigned, truth));
  }

  private void compare(PixelImage image, boolean unsigned, CaseData.Picture truth) {
    Mesh mesh = image.mesh();
    CellSet shown =
        image.largest() == 0
            ? CellSet.of(IntStream.empty())
            : image.above(MonotonicityIndicator.THRESHOLD);
    CellSet inside =
        CellSet.of(truth.region().cells(mesh).stream().filter(image.pixels()::contains));
    put(Metric.OVERLAP, mesh.overlap(shown, inside));
    IntToDoubleFunction change = truth.change().apply(mesh).orElse(null);
    if (change == null) {
      return;
    }
    FiguresOfMerit.of(image, change, unsigned).forEach(this::put);
    if (!unsigned) {
      IntPredicate agrees =
          cell -> inside.contains(cell) && image.at(cell) * change.applyAsDouble(cell) > 0;
      double right = shown.stream().filter(agrees).mapToDouble(mesh::volume).sum();
      double both = mesh.volumeOf(shown) + mesh.volumeOf(inside);
      put(Metric.SIGNED_OVERLAP, right == 0 ? 0 : 2 * right / both);
    }
  }

  /**
   * Gives the worst value to every number that an answer would have got, so that no median loses
   * it.
   */
  void fail(boolean matrix, boolean image) {
    if (matrix) {
      Estimate zero = Estimate.of(MeasurementMatrix.of(data.protocol().electrodes(), (j, k) -> 0));
      add(Collections.nCopies(data.measured().size(), zero));
    }
    if (image) {
      Mesh mesh = data.pipeline().mesh();
      add(PixelImage.of(mesh, mesh.allCells(), cell -> 0), false, true);
    }
    metrics.replaceAll(
        (key, value) -> Metric.of(key).isSummarised() ? Metric.of(key).worst() : Double.NaN);
  }

  private void put(Metric metric, double value) {
    metrics.put(metric.key(), value);
  }
}
