package eit.lacuna.benchmarks;

import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Bayesian interpolation with its error bars, in the disk with 32 electrodes. */
@State(Scope.Benchmark)
public class BayesianBenchmark {
  private static final int ELECTRODES = 32;

  private final Simulation simulation = BenchMeshes.tank(Disk.with(ELECTRODES));
  private final Pipeline prepared = Pipeline.of(simulation).interpolation("bayesian");
  private final Protocol adjacent = Protocol.adjacent(ELECTRODES);

  // A frame with 1 % noise, and one whose drives have uneven currents.
  private final MeasurementMatrix v = BenchMeshes.frame(simulation, 0.01);
  private final Observation noisy = adjacent.observe(v);
  private final Observation uneven =
      adjacent.observe(
          MeasurementMatrix.of(ELECTRODES, (j, k) -> v.get(j, k) * (1 + 0.1 * Math.sin(k))));

  /** From the sensitivity to the first frame's matrix. */
  @Benchmark
  public Estimate preparation() {
    return Pipeline.of(simulation).interpolation("bayesian").estimate(noisy);
  }

  /** A frame that singles out one or two priors. */
  @Benchmark
  public Estimate frame() {
    return prepared.estimate(noisy);
  }

  /** A frame for which all priors are averaged. */
  @Benchmark
  public Estimate cautiousFrame() {
    return prepared.estimate(uneven);
  }
}
