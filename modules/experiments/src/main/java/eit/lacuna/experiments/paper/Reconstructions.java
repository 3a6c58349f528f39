package eit.lacuna.experiments.paper;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A row of monotonicity images from one draw of the noise, and how well they overlap. */
public final class Reconstructions {
  /** The seed of the noise in Figures 3 and 5. */
  public static final long SEED = 1;

  /** The paper's noise levels in 2D; in 3D it uses the second. */
  public static final List<Double> NOISE_LEVELS = List.of(1e-5, 1e-3);

  /**
   * One image, and how its pixels above the threshold overlap others.
   *
   * @param data which entries stood on the driven electrodes
   * @param withFull the overlap with the image from the full matrix
   * @param withTruth the overlap with the inclusions
   */
  public record Image(
      String data, double noiseLevel, PixelImage beta, double withFull, double withTruth) {}

  private Reconstructions() {}

  /** The images of some matrices, the first of which is the full one, by an indicator. */
  static List<Image> of(
      Map<String, MeasurementMatrix> matrices, Indicator indicator, double delta, Phantom phantom) {
    List<String> names = List.copyOf(matrices.keySet());
    List<PixelImage> images =
        Parallel.map(List.copyOf(matrices.values()), v -> indicator.beta(v, delta));
    PixelImage full = images.get(0);
    Mesh mesh = full.mesh();
    CellSet shown = full.above(MonotonicityIndicator.THRESHOLD);
    CellSet truth =
        CellSet.of(full.pixels().stream().filter(cell -> phantom.contains(mesh.centroid(cell))));
    List<Image> row = new ArrayList<>();
    for (PixelImage beta : images) {
      CellSet own = beta.above(MonotonicityIndicator.THRESHOLD);
      String name = names.get(row.size());
      row.add(new Image(name, delta, beta, mesh.overlap(own, shown), mesh.overlap(own, truth)));
    }
    return row;
  }

  /**
   * The five images of {@link FigureThree#matrices}, and a sixth from zeros on the driven entries.
   */
  public static List<Image> withZeros(
      Simulation tank, Phantom phantom, Noise noise, Indicator indicator) {
    MeasurementMatrix noisy = noise.addTo(tank.difference(phantom));
    Map<String, MeasurementMatrix> matrices = FigureThree.matrices(tank, noisy);
    matrices.put("zeros", noisy.withoutDrivenEntries().zeroFilled());
    return of(matrices, indicator, noise.level(), phantom);
  }
}
