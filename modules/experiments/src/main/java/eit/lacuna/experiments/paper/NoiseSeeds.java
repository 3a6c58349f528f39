package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Reconstructions.Image;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import java.util.List;
import java.util.function.IntFunction;

/** The reconstructions of Figures 3 and 5 over many draws of the noise. */
public final class NoiseSeeds extends NamedExperiment {
  private static final int SEEDS = 20;

  public NoiseSeeds() {
    super("noise-seeds", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    var shown =
        new Table(
            "dimension",
            "δ in %",
            "data",
            "overlap with the full matrix",
            "overlap with the truth");
    var data =
        new Table(
            "dimension",
            "noise",
            "data",
            "full_p10",
            "full_median",
            "full_p90",
            "truth_p10",
            "truth_median",
            "truth_p90");
    for (PaperExample example : PaperExample.all()) {
      Simulation tank = bench.simulation(example.tank(example.pictured()));
      Phantom phantom = example.phantom();
      MeasurementMatrix v = tank.difference(phantom);
      Indicator indicator = Indicator.of(example, tank, 0);
      for (double level : example.dimension() == 2 ? Reconstructions.NOISE_LEVELS : List.of(1e-3)) {
        IntFunction<MeasurementMatrix> noisy = seed -> new Noise(level, seed).addTo(v);
        IntFunction<List<Image>> row =
            seed ->
                Reconstructions.of(
                    FigureThree.matrices(tank, noisy.apply(seed)), indicator, level, phantom);
        List<List<Image>> rows = bench.mapRange("Noise seeds", 1, SEEDS, row);
        for (int column = 0; column < rows.get(0).size(); column++) {
          int index = column;
          List<Image> images = rows.stream().map(each -> each.get(index)).toList();
          Spread full = Spread.of(images, Image::withFull);
          Spread truth = Spread.of(images, Image::withTruth);
          shown.add(example.dimension(), 100 * level, images.get(0).data(), full, truth);
          data.add(example.dimension(), level, images.get(0).data(), full.cells(), truth.cells());
        }
      }
    }
    return new Report("The reconstructions over 20 noise seeds")
        .say("noise-seeds/intro")
        .table(shown)
        .data(id(), data);
  }
}
