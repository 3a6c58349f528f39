package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Simulation;
import java.util.List;
import java.util.stream.IntStream;

/** Figure 2: true and interpolated voltages. */
public final class FigureTwo extends NamedExperiment {
  private static final int M = 24;

  /** The entries of V, numbered down one column after another; and those that are interpolated. */
  static final List<Integer> SHOWN = IntStream.rangeClosed(1, 50).boxed().toList();

  static final List<Integer> FILLED =
      SHOWN.stream().filter(n -> KnownEntries.isDriven(M, (n - 1) % M, (n - 1) / M)).toList();

  public FigureTwo() {
    super("figure-2", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    Simulation disk = bench.simulation(Disk.with(M));
    MeasurementMatrix truth = disk.difference(PaperExample.planar().phantom());
    IncompleteMatrix measured = truth.withoutDrivenEntries();
    MeasurementMatrix linear = new LinearInterpolation().complete(measured);
    MeasurementMatrix geometric =
        GeometricInterpolation.prepare(disk.bound(0.7)).complete(measured);
    return Captions.two(truth, linear, geometric);
  }

  static double entry(MeasurementMatrix matrix, int number) {
    return matrix.get((number - 1) % M, (number - 1) / M);
  }

  /** In per cent of the true entry. */
  static double error(MeasurementMatrix completed, MeasurementMatrix truth, int number) {
    return 100 * Math.abs(entry(completed, number) / entry(truth, number) - 1);
  }
}
