package eit.lacuna.linearized;

import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Parameter;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Reconstruction;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The linearised reconstruction of section 2.2, on the reduced system (8) of the measured entries.
 *
 * <p>κ minimises ‖𝕊κ − 𝕍‖² + λ Σ w_i κ_i², where w_i is the norm of column i of 𝕊, which makes
 * the penalty independent of the pixels' sizes. Redundant values are merged into one equation. The
 * problem is solved in its dual form, whose size is the number of equations. There λ is the noise
 * that is allowed for, so a channel that is known to have more gets its own.
 */
public final class Linearized implements ImagingMethod {
  static final Parameter<Double> REGULARISATION =
      Parameter.number(
          "regularization",
          0.01,
          1e-10,
          1e10,
          "The weight of the penalty, relative to the mean eigenvalue; more is smoother. Unless it is given, the linearised method raises it for a recording's noisy channels.");

  /**
   * A device's errors come in patterns that pass for signal, so they need more penalty than noise
   * would.
   */
  private static final double CAUTION = 10;

  private static final int PIXELS_PER_BLOCK = 2048;

  @Override
  public Description description() {
    return Description.of(
            "linearized",
            "The usual least-squares image of the measured values; it needs no interpolation.")
        .with(REGULARISATION)
        .upTo(LinearModel.MOST_ELECTRODES)
        .showing(settings -> "conductivity change to first order (model units)");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    Function<Observation, PixelImage> solver = solver(problem, settings.get(REGULARISATION));
    CellSet blind = atUnusedElectrodes(problem.mesh(), problem.protocol());
    CellSet seen = CellSet.of(problem.pixels().stream().filter(cell -> !blind.contains(cell)));
    return (observed, context) -> {
      PixelImage image = solver.apply(observed);
      return Reconstruction.of(PixelImage.of(image.mesh(), seen, image::at));
    };
  }

  /** κ on every pixel, for a λ relative to the mean eigenvalue of 𝕊 W⁻¹ 𝕊ᵀ. */
  static Function<Observation, PixelImage> solver(Problem problem, double regularisation) {
    var model = new LinearModel(problem);
    double[] weights = new double[model.pixels.size()];
    Matrix gram = weightedGram(model, weights);
    double mean = gram.trace() / gram.rows();
    Matrix system =
        model
            .covariance(
                channel ->
                    Math.max(
                        0, CAUTION * model.merging() * problem.noiseOf(channel) - regularisation))
            .map(noise -> gram.plus(noise.times(mean)))
            .orElse(gram);
    var dual =
        DenseCholesky.factor(
            gram.rows(), (a, b) -> system.get(a, b) + (a == b ? regularisation * mean : 0));
    return observed -> {
      double[] change =
          model.sensitivity.innerProducts(
              model.equations.adjoint(dual.solve(model.rightSide(observed))), model.pixels);
      Arrays.setAll(change, i -> change[i] / weights[i]);
      return new PixelImage(model.sensitivity.mesh(), model.pixels, change);
    };
  }

  /** 𝕊 W⁻¹ 𝕊ᵀ, from a block of pixels at a time; fills in the weights on the way. */
  private static Matrix weightedGram(LinearModel model, double[] weights) {
    int[] cells = model.pixels.stream().toArray();
    Matrix sum = Matrix.of(model.equations.count(), model.equations.count(), (a, b) -> 0);
    for (int from = 0; from < cells.length; from += PIXELS_PER_BLOCK) {
      int to = Math.min(cells.length, from + PIXELS_PER_BLOCK);
      sum = sum.plus(model.weightedColumns(cells, from, to, weights).gram());
    }
    return sum;
  }

  /**
   * An idle electrode shorts the pixels that touch it, so their tiny weights would turn noise into
   * a spike.
   */
  private static CellSet atUnusedElectrodes(Mesh mesh, Protocol protocol) {
    return mesh.cellsAt(
        IntStream.range(0, protocol.electrodes())
            .filter(l -> protocol.channels().stream().noneMatch(channel -> channel.uses(l)))
            .flatMap(l -> mesh.electrodes().get(l).distinctNodes()));
  }
}
