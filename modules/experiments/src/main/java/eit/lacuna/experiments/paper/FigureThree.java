package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Reconstructions.Image;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Figure 3: monotonicity images in the disk. */
public final class FigureThree extends NamedExperiment {

  public FigureThree() {
    super("figure-3", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    Simulation disk = bench.simulation(Disk.with(32));
    Phantom phantom = PaperExample.planar().phantom();
    MeasurementMatrix truth = disk.difference(phantom);
    Sensitivity s = disk.sensitivity();
    var indicator = new MonotonicityIndicator(s, s.mesh().allCells());

    List<Image> images = new ArrayList<>();
    for (double delta : Reconstructions.NOISE_LEVELS) {
      MeasurementMatrix noisy = new Noise(delta, Reconstructions.SEED).addTo(truth);
      images.addAll(Reconstructions.of(matrices(disk, noisy), indicator::beta, delta, phantom));
    }
    return Captions.three(images, phantom);
  }

  /** The full matrix, and each way to fill its driven entries in, by name. */
  static Map<String, MeasurementMatrix> matrices(Simulation tank, MeasurementMatrix full) {
    IncompleteMatrix measured = full.withoutDrivenEntries();
    Map<String, MeasurementMatrix> matrices = new LinkedHashMap<>();
    matrices.put("full matrix", full);
    for (double radius : Completion.RADII) {
      matrices.put(
          Completion.geometric(radius).toString(),
          GeometricInterpolation.prepare(tank.bound(radius)).complete(measured));
    }
    matrices.put("linear", new LinearInterpolation().complete(measured));
    return matrices;
  }
}
