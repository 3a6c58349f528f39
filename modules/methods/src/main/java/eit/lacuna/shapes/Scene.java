package eit.lacuna.shapes;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Parallel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Some blobs in the domain, and what a device would measure of them.
 *
 * <p>A cut cell gets its share of the contrast κ = (σ − σ₀)/(σ + σ₀), which is Maxwell Garnett's
 * rule for a mixture in the plane and favours neither sign. A later blob lies over an earlier one.
 */
final class Scene {
  private record Product(PivotedCholesky factor, Matrix value) {}

  final Domain domain;
  final Readings readings;
  final List<Blob> blobs;

  /** κ on every cell. */
  final double[] contrasts;

  final MeasurementMatrix measurements;

  /** The listed entries of R. */
  final double[] entries;

  final Spacing spacing;
  final List<Cover> covers;

  /** For each blob and each of its cells, its κ less the one beneath. */
  private final List<double[]> steps = new ArrayList<>();

  private final ForwardModel model;

  private @Nullable Matrix jacobian;
  private @Nullable Product lastProduct;
  private final Lazy<Matrix> atSites = new Lazy<>();

  Scene(Domain domain, Readings readings, List<Blob> blobs) {

    this.domain = domain;
    this.readings = readings;
    this.blobs = List.copyOf(blobs);
    covers = Parallel.map(blobs, blob -> new Cover(domain, blob));
    contrasts = new double[domain.mesh.cellCount()];
    covers.forEach(this::lay);
    model = domain.solver.apply(Conductivity.of(domain.mesh, this::conductivity));
    measurements = model.measurements();
    entries = readings.listed(Readings.resistances(measurements.values()));
    spacing = new Spacing(domain, this.blobs);
  }

  private void lay(Cover cover) {
    double own = cover.blob.contrast();
    double[] step = new double[cover.cells.length];
    for (int i = 0; i < step.length; i++) {
      step[i] = own - contrasts[cover.cells[i]];
      contrasts[cover.cells[i]] += cover.shares[i] * step[i];
    }
    steps.add(step);
  }

  Scene with(List<Blob> others) {
    return new Scene(domain, readings, others);
  }

  /** The same blobs on the mesh of another scene. */
  Scene on(Scene other) {
    return domain == other.domain ? this : blobs.isEmpty() ? other : other.with(blobs);
  }

  Scene replacing(Blob old, List<Blob> others) {
    return with(
        blobs.stream()
            .flatMap(blob -> blob.equals(old) ? others.stream() : Stream.of(blob))
            .toList());
  }

  /** The scene after a step in all blobs' parameters, which are listed blob by blob. */
  Scene plus(double[] step) {
    int each = step.length / blobs.size();
    return with(
        IntStream.range(0, blobs.size())
            .mapToObj(b -> blobs.get(b).plus(Arrays.copyOfRange(step, b * each, (b + 1) * each)))
            .toList());
  }

  /** V, if all resistances have also changed by a relative drift. */
  Matrix changeSince(Scene empty, double drift) {
    return measurements.values().times(1 + drift).minus(empty.measurements.values());
  }

  double conductivity(int cell) {
    return domain.reference(cell) * (1 + contrasts[cell]) / (1 - contrasts[cell]);
  }

  Sensitivity sensitivity() {
    return blobs.isEmpty() ? domain.emptySensitivity : domain.emptySensitivity.at(model);
  }

  /** The derivatives of the entries, with a row per parameter. */
  synchronized Matrix jacobian() {
    if (jacobian == null) {
      jacobian = derivatives();
    }
    return jacobian;
  }

  /** Those times an L, which is the same for many calls in a row. */
  synchronized Matrix jacobianTimes(PivotedCholesky factor) {
    if (lastProduct == null || !lastProduct.factor().equals(factor)) {
      lastProduct = new Product(factor, factor.transposeTimesRowsOf(jacobian()));
    }
    return lastProduct.value();
  }

  /** The derivatives of the entries by κ times volume, with a row per site. */
  Matrix atSites() {
    return atSites.get(
        () -> {
          int[] cells = domain.siteCells;
          Matrix gradients = domain.emptySensitivity.factorsAt(model, cells);
          return Matrix.byRows(
              cells.length,
              entries.length,
              (site, row) ->
                  add(gradients, site, -slope(cells[site]) / domain.volume(cells[site]), row));
        });
  }

  private Matrix derivatives() {
    int[] covered = covers.stream().flatMapToInt(cover -> Arrays.stream(cover.cells)).toArray();
    Matrix gradients = domain.emptySensitivity.factorsAt(model, covered);
    double[] showing = new double[contrasts.length];
    Arrays.fill(showing, 1);
    Deque<Supplier<double[][]>> parts = new ArrayDeque<>();
    for (int b = blobs.size() - 1, end = covered.length; b >= 0; b--) {
      Cover cover = covers.get(b);
      double[] step = steps.get(b);
      end -= cover.cells.length;
      int first = end;
      double[] slopes = new double[cover.cells.length];
      for (int i = 0; i < slopes.length; i++) {
        slopes[i] = showing[cover.cells[i]] * slope(cover.cells[i]);
        showing[cover.cells[i]] *= 1 - cover.shares[i];
      }
      parts.push(() -> derivativesOf(cover, step, slopes, gradients, first));
    }
    List<double[]> rows =
        Parallel.map(List.copyOf(parts), Supplier::get).stream().flatMap(Arrays::stream).toList();
    return Matrix.byRows(
        rows.size(),
        entries.length,
        (p, row) -> System.arraycopy(rows.get(p), 0, row, 0, row.length));
  }

  /**
   * The rows of one blob.
   *
   * @param slopes for each of its cells, dσ/dκ times the share that shows under the later blobs
   * @param first the place of its first cell among the gradients
   */
  private double[][] derivativesOf(
      Cover cover, double[] step, double[] slopes, Matrix gradients, int first) {
    int[] edge = cover.edge();
    Matrix byShare =
        Matrix.byRows(
            edge.length,
            entries.length,
            (i, row) -> add(gradients, first + edge[i], -step[edge[i]] * slopes[edge[i]], row));
    double[][] rows = cover.derivatives(edge).transpose().times(byShare).toArray();
    int d = domain.dimension;
    Matrix inside =
        Matrix.byRows(
            d * slopes.length,
            gradients.columns(),
            (i, row) -> {
              double root = Math.sqrt(cover.shares[i / d] * slopes[i / d]);
              for (int l = 0; l < row.length; l++) {
                row[l] = root * gradients.get(d * first + i, l);
              }
            });
    int weakness = cover.blob.weaknessIndex();
    rows[weakness] =
        MathArrays.ebeAdd(
            rows[weakness],
            readings.listed(Readings.resistances(inside.gram().times(cover.blob.contrast()))));
    return rows;
  }

  /** Adds a multiple of the listed entries of GᵀG, for the G of one cell among some gradients. */
  private void add(Matrix gradients, int place, double factor, double[] list) {
    for (int axis = 0; axis < domain.dimension; axis++) {
      readings.addProducts(gradients, domain.dimension * place + axis, factor, list);
    }
  }

  /** dσ/dκ. */
  private double slope(int cell) {
    return 2 * domain.reference(cell) / ((1 - contrasts[cell]) * (1 - contrasts[cell]));
  }
}
