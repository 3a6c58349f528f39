package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Figure 5: the experiment of {@link FigureThree} in the cylinder. */
public final class FigureFive extends NamedExperiment {
  private static final double DELTA = 1e-3;

  public FigureFive() {
    super("figure-5", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    Simulation cylinder = bench.simulation(example.tank(72));
    Phantom phantom = example.phantom();
    MeasurementMatrix noisy =
        new Noise(DELTA, Reconstructions.SEED).addTo(cylinder.difference(phantom));
    Map<String, MeasurementMatrix> matrices = FigureThree.matrices(cylinder, noisy);

    Indicator onTetrahedra = Indicator.of(example, cylinder, 0);
    Indicator onEqualPixels = Indicator.of(example, cylinder, Indicator.EQUAL_PIXELS);
    return Captions.five(
        Reconstructions.of(matrices, onTetrahedra, DELTA, phantom),
        Reconstructions.of(matrices, onEqualPixels, DELTA, phantom),
        choiceOfPixels(example, cylinder, noisy),
        phantom);
  }

  /**
   * How much of the ball each choice of pixels leaves visible, in the image from the full matrix.
   */
  private static Table choiceOfPixels(
      PaperExample example, Simulation cylinder, MeasurementMatrix noisy) {
    Map<String, Indicator> choices = new LinkedHashMap<>();
    choices.put("tetrahedra", Indicator.of(example, cylinder, 0));
    choices.put("tetrahedra, β × volume", Indicator.of(example, cylinder, 0)::timesVolume);
    for (int count : List.of(1024, 2048, 4096, 8192)) {
      choices.put(count + " equal pixels", Indicator.of(example, cylinder, count));
    }
    Mesh mesh = cylinder.sensitivity().mesh();
    CellSet ball =
        Region.where(example.phantom().inclusions().get(1).shape()::contains).cells(mesh);
    var table = new Table("pixels", "peak_in_ball", "share_of_ball_shown", "overlap_with_truth");
    for (String name : choices.keySet()) {
      var image =
          Reconstructions.of(Map.of(name, noisy), choices.get(name), DELTA, example.phantom())
              .get(0);
      PixelImage beta = image.beta().normalised();
      double peak = ball.stream().mapToDouble(beta::at).max().orElseThrow();
      IntStream shown =
          ball.stream().filter(cell -> beta.at(cell) >= MonotonicityIndicator.THRESHOLD);
      double share = shown.mapToDouble(mesh::volume).sum() / mesh.volumeOf(ball);
      table.add(name, peak, share, image.withTruth());
    }
    return table;
  }
}
