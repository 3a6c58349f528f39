package eit.lacuna.sensitivity;

import eit.lacuna.forward.ForwardModel;
import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Parallel;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * The sensitivity matrix S of equations (6), (7) and (9), in factored form.
 *
 * <p>With linear elements the m × m matrix of pixel i is S_i = −G_iᵀG_i, where G_i holds the d × m
 * gradients of the potentials times √volume. Only the nodal potentials are stored, never S.
 */
public final class Sensitivity {
  private static final int CELLS_PER_TASK = 1024;

  private final Mesh mesh;
  private final ReferenceModel reference;

  /** A row per node and a column per drive. */
  private final Matrix potentials;

  private final CellGradients gradients;
  private final Memo<List<Object>, Object> store = new Memo<>();

  private Sensitivity(ForwardModel model, CellGradients gradients) {
    this.mesh = model.mesh();
    this.reference = new ReferenceModel(model.conductivity(), model.electrodeModel());
    this.potentials = model.potentials();
    this.gradients = gradients;
  }

  /** The sensitivity at the model's conductivity, with the cells of its mesh as pixels. */
  public static Sensitivity of(ForwardModel reference) {
    return new Sensitivity(reference, new CellGradients(reference.mesh()));
  }

  /** The sensitivity of another problem on the same mesh; quicker than {@link #of}. */
  public Sensitivity at(ForwardModel other) {
    return new Sensitivity(onThisMesh(other), gradients);
  }

  /**
   * The {@link #factor}s of some pixels in another problem on the same mesh, one below the other.
   * For a small part of the mesh this is far quicker than {@link #at}.
   */
  public Matrix factorsAt(ForwardModel other, int[] pixels) {
    return gradients.factors(onThisMesh(other).potentialsOn(pixels), pixels);
  }

  /** A result that depends on this sensitivity and the key alone, and so is computed once. */
  public <T> T shared(Class<T> type, Object key, Supplier<T> computation) {
    return type.cast(store.get(List.of(type, key), computation::get));
  }

  private ForwardModel onThisMesh(ForwardModel other) {
    if (!other.mesh().equals(mesh)) {
      throw new IllegalArgumentException("the problem is on another mesh");
    }
    return other;
  }

  /** The body at whose conductivity σ₀ this is the derivative. */
  public ReferenceModel reference() {
    return reference;
  }

  /** The mesh whose cells are the pixels. */
  public Mesh mesh() {
    return mesh;
  }

  /** The number of electrodes, m. */
  public int electrodes() {
    return potentials.columns();
  }

  /** G_i, the d × m factor of a pixel. */
  public Matrix factor(int pixel) {
    return gradients.factors(potentials, new int[] {pixel});
  }

  /** S_i, the m × m matrix of a pixel. */
  public Matrix pixel(int pixel) {
    Matrix factor = factor(pixel);
    return factor.times(-1).transpose().times(factor);
  }

  /** Writes S itself, as m × m × pixels values with the last index running fastest. */
  public void writeTo(DoubleBuffer all) {
    Parallel.forRanges(
        mesh.cellCount(),
        CELLS_PER_TASK,
        (from, to) -> gradients.writeProducts(potentials, from, to, all));
  }

  /** S_B for the pixels of a bound B; an empty B is bad input. */
  public BoundSensitivity over(Region bound) {
    return new BoundSensitivity(sum(pixelsOf(bound)));
  }

  /**
   * S_B with each pixel weighted by the cube of its distance to the nearest electrode.
   *
   * <p>The range of L stays the same, but sources near the electrodes become dear. This keeps
   * interpolation accurate when B nears the wall. It is not in the paper.
   */
  public BoundSensitivity taperedOver(Region bound) {
    List<Point> centres = mesh.electrodeCentres();
    double size = Box.around(mesh).extent().norm();
    return new BoundSensitivity(
        sum(
            pixelsOf(bound),
            pixel -> {
              Point centre = mesh.centroid(pixel);
              double nearest = centres.stream().mapToDouble(centre::distanceTo).min().orElseThrow();
              return Math.pow(nearest / size, 3);
            }));
  }

  /** The sum of S_i over some pixels, which is 0 for none. */
  public Matrix sum(CellSet pixels) {
    return sum(pixels, pixel -> 1);
  }

  /** The sum of σ₀ S_i over some pixels: the derivative of U by their relative change. */
  public Matrix relativeSum(CellSet pixels) {
    return sum(pixels, reference.background()::at);
  }

  /** The derivative of U in the direction of a conductivity change, equation (6). */
  public Matrix derivative(IntToDoubleFunction change) {
    return sum(mesh.cellsWhere(cell -> Math.abs(change.applyAsDouble(cell)) > 0), change);
  }

  private Matrix sum(CellSet pixels, IntToDoubleFunction weight) {
    return gradients
        .network(pixels.stream().toArray(), cell -> -weight.applyAsDouble(cell))
        .energy(potentials);
  }

  private CellSet pixelsOf(Region bound) {
    CellSet pixels = bound.cells(mesh);
    if (pixels.size() == 0) {
      throw new BadInputException(
          "the bound B",
          "it is empty: no pixel lies in it",
          "Use a larger radius, a smaller margin (in the mesh's unit) or another region.");
    }
    return pixels;
  }

  /** The inner products Σ_jk Y_jk (S_i)_jk with each pixel's matrix, which is Sᵀ applied to Y. */
  public double[] innerProducts(Matrix y, CellSet pixels) {
    Matrix mixed = potentials.times(y);
    return forEach(pixels, pixel -> -gradients.innerProduct(potentials, mixed, pixel));
  }

  /** The largest eigenvalue of −WᵀS_iW for each pixel, from a d × d matrix. */
  public double[] largestEigenvalues(Matrix whitening, CellSet pixels) {
    Matrix whitened = potentials.times(whitening);
    return forEach(pixels, pixel -> gradients.squaredNorm(whitened, pixel));
  }

  /** The same for pixels that are unions of cells, each given by the numbers of its cells. */
  public double[] largestEigenvalues(Matrix whitening, List<int[]> unions) {
    Matrix whitened = potentials.times(whitening);
    return Parallel.map(
            unions, cells -> gradients.network(cells, cell -> 1).largestEnergy(whitened))
        .stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static double[] forEach(CellSet pixels, IntToDoubleFunction function) {
    int[] members = pixels.stream().toArray();
    double[] values = new double[members.length];
    Parallel.forRanges(
        members.length,
        CELLS_PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = function.applyAsDouble(members[i]);
          }
        });
    return values;
  }
}
