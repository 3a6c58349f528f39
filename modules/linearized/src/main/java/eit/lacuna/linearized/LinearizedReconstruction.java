package eit.lacuna.linearized;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Frame;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The linearised reconstruction of section 2.2, on the reduced system of the measured entries.
 *
 * <p>κ minimises ‖𝕊κ − 𝕍‖² + λ Σ w_i κ_i², where w_i is the norm of column i of 𝕊, which makes
 * the penalty independent of the pixels' sizes. An entry and its reciprocal are one equation. The
 * problem is solved in its dual form, whose size is the number of equations.
 */
public final class LinearizedReconstruction implements Reconstructor {
  /** λ relative to the mean eigenvalue of 𝕊 W⁻¹ 𝕊ᵀ, unless another value is given. */
  private static final double DEFAULT_REGULARISATION = 0.01;

  private static final int MOST_ELECTRODES = 128;
  private static final int PIXELS_PER_BLOCK = 2048;

  private record Entry(int j, int k) {}

  private final Sensitivity sensitivity;
  private final CellSet pixels;
  private final KnownEntries known;
  private final List<Entry> equations = new ArrayList<>();
  private final double[] weights;
  private final DenseCholesky dual;

  /** Prepares for frames with these known entries; the regularisation must be above 0. */
  public LinearizedReconstruction(
      Sensitivity sensitivity, CellSet pixels, KnownEntries known, double regularisation) {
    this.sensitivity = sensitivity;
    this.pixels = pixels;
    this.known = known;
    for (int j = 0; j < known.electrodes(); j++) {
      for (int k = 0; k < j; k++) {
        if (known.hasEither(j, k)) {
          equations.add(new Entry(j, k));
        }
      }
    }
    if (known.electrodes() > MOST_ELECTRODES || equations.isEmpty()) {
      throw new BadInputException(
          "the linearised method",
          "it needs some measured entries, from at most " + MOST_ELECTRODES + " electrodes",
          "Check the data, or use the monotonicity method.");
    }
    weights = new double[pixels.size()];
    Matrix gram = weightedGram();
    double mean = gram.trace() / gram.rows();
    dual =
        DenseCholesky.factor(
            gram.rows(), (a, b) -> gram.get(a, b) + (a == b ? regularisation * mean : 0));
  }

  /** 𝕊 W⁻¹ 𝕊ᵀ, from a block of pixels at a time; fills in the weights on the way. */
  private Matrix weightedGram() {
    int[] cells = pixels.stream().toArray();
    Matrix sum = Matrix.of(equations.size(), equations.size(), (a, b) -> 0);
    for (int from = 0; from < cells.length; from += PIXELS_PER_BLOCK) {
      int first = from;
      Matrix block =
          Matrix.byRows(
              Math.min(PIXELS_PER_BLOCK, cells.length - first),
              equations.size(),
              (i, column) -> {
                Matrix pixel = sensitivity.pixel(cells[first + i]);
                Arrays.setAll(column, e -> pixel.get(equations.get(e).j(), equations.get(e).k()));
                double norm = Math.sqrt(Arrays.stream(column).map(x -> x * x).sum());
                weights[first + i] = norm == 0 ? 1 : norm;
                Arrays.setAll(column, e -> column[e] / Math.sqrt(weights[first + i]));
              });
      sum = sum.plus(block.gram());
    }
    return sum;
  }

  @Override
  public PixelImage reconstruct(Frame frame) {
    if (!frame.measured().known().equals(known)) {
      throw new IllegalArgumentException("prepared for other known entries; prepare again");
    }
    double[][] v = frame.measured().symmetricRows();
    double[] y = dual.solve(equations.stream().mapToDouble(e -> v[e.j()][e.k()]).toArray());
    double[][] multipliers = new double[v.length][v.length];
    for (int e = 0; e < y.length; e++) {
      multipliers[equations.get(e).j()][equations.get(e).k()] = y[e];
    }
    double[] change = sensitivity.innerProducts(Matrix.of(multipliers), pixels);
    Arrays.setAll(change, i -> change[i] / weights[i]);
    return new PixelImage(sensitivity.mesh(), pixels, change);
  }

  /** Offers this method under the name {@code linearized}. */
  public static final class Provider implements ReconstructionMethod {
    private final double regularisation;

    /** With the default regularisation. */
    public Provider() {
      this(DEFAULT_REGULARISATION);
    }

    /** With another regularisation. */
    public Provider(double regularisation) {
      this.regularisation = regularisation;
    }

    @Override
    public String name() {
      return "linearized";
    }

    @Override
    public String quantity() {
      return "conductivity change";
    }

    @Override
    public boolean needsCompleteMatrix() {
      return false;
    }

    @Override
    public Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known) {
      return new LinearizedReconstruction(sensitivity, pixels, known, regularisation);
    }
  }
}
