package eit.lacuna.linearized;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Frame;
import eit.lacuna.reconstruction.ProtocolReconstructor;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The linearised reconstruction of section 2.2, on the reduced system of the measured entries.
 *
 * <p>κ minimises ‖𝕊κ − 𝕍‖² + λ Σ w_i κ_i², where w_i is the norm of column i of 𝕊, which makes
 * the penalty independent of the pixels' sizes. Redundant values are merged into one equation. The
 * problem is solved in its dual form, whose size is the number of equations.
 */
public final class LinearizedReconstruction implements Reconstructor {
  /** λ relative to the mean eigenvalue of 𝕊 W⁻¹ 𝕊ᵀ, unless another value is given. */
  private static final double DEFAULT_REGULARISATION = 0.01;

  /** The dual problem has about m²/2 unknowns. */
  public static final int MOST_ELECTRODES = 128;

  private static final int PIXELS_PER_BLOCK = 2048;

  private final LinearModel model;
  private final double[] weights;
  private final DenseCholesky dual;

  /** Prepares for frames with these known entries; the regularisation must be above 0. */
  public LinearizedReconstruction(
      Sensitivity sensitivity, CellSet pixels, KnownEntries known, double regularisation) {
    this(new LinearModel(sensitivity, pixels, Protocol.of(known)), regularisation);
  }

  private LinearizedReconstruction(LinearModel model, double regularisation) {
    this.model = model;
    weights = new double[model.pixels.size()];
    Matrix gram = weightedGram();
    double mean = gram.trace() / gram.rows();
    dual =
        DenseCholesky.factor(
            gram.rows(), (a, b) -> gram.get(a, b) + (a == b ? regularisation * mean : 0));
  }

  /** 𝕊 W⁻¹ 𝕊ᵀ, from a block of pixels at a time; fills in the weights on the way. */
  private Matrix weightedGram() {
    int[] cells = model.pixels.stream().toArray();
    Matrix sum = Matrix.of(model.equations.count(), model.equations.count(), (a, b) -> 0);
    for (int from = 0; from < cells.length; from += PIXELS_PER_BLOCK) {
      sum =
          sum.plus(
              model
                  .weightedColumns(
                      cells, from, Math.min(cells.length, from + PIXELS_PER_BLOCK), weights)
                  .gram());
    }
    return sum;
  }

  @Override
  public PixelImage reconstruct(Frame frame) {
    return image(Observation.of(frame.measured()));
  }

  private PixelImage image(Observation observed) {
    double[] change =
        model.sensitivity.innerProducts(
            model.equations.adjoint(dual.solve(model.rightSide(observed))), model.pixels);
    Arrays.setAll(change, i -> change[i] / weights[i]);
    return new PixelImage(model.sensitivity.mesh(), model.pixels, change);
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

    @Override
    public ProtocolReconstructor prepareFor(
        Sensitivity sensitivity, CellSet pixels, Protocol protocol) {
      var method =
          new LinearizedReconstruction(
              new LinearModel(sensitivity, pixels, protocol), regularisation);
      CellSet blind = atUnusedElectrodes(sensitivity.mesh(), protocol);
      return (observed, completed, noiseLevel) -> {
        PixelImage image = method.image(observed);
        return PixelImage.of(
            image.mesh(), pixels, cell -> blind.contains(cell) ? 0 : image.at(cell));
      };
    }

    /**
     * An idle electrode shorts the pixels that touch it, so their tiny weights would turn noise
     * into a spike.
     */
    private static CellSet atUnusedElectrodes(Mesh mesh, Protocol protocol) {
      var nodes = new BitSet();
      IntStream.range(0, protocol.electrodes())
          .filter(l -> protocol.channels().stream().noneMatch(channel -> channel.uses(l)))
          .forEach(l -> mesh.electrodes().get(l).distinctNodes().forEach(nodes::set));
      return mesh.cellsWhere(
          cell ->
              IntStream.rangeClosed(0, mesh.dimension())
                  .anyMatch(corner -> nodes.get(mesh.cells().node(cell, corner))));
    }
  }
}
