package eit.lacuna.benchmarks;

import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Bayesian interpolation with its error bars, in the disk with 32 electrodes. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class BayesianBenchmark {
  private static final int ELECTRODES = 32;

  private Simulation simulation;
  private Pipeline prepared;
  private Observation noisy;
  private Observation uneven;

  /** Simulates a frame with 1 % noise, and one whose drives have uneven currents. */
  @Setup
  public void load() {
    simulation =
        new Simulation(Mesher.fromEnvironment(), Disk.with(ELECTRODES), ElectrodeModel.SHUNT);
    MeasurementMatrix v = new Noise(0.01, 1).addTo(simulation.difference(RandomPhantoms.inDisk(1)));
    noisy = Protocol.adjacent(ELECTRODES).observe(v);
    uneven =
        Protocol.adjacent(ELECTRODES)
            .observe(
                MeasurementMatrix.of(ELECTRODES, (j, k) -> v.get(j, k) * (1 + 0.1 * Math.sin(k))));
    prepared = Pipeline.of(simulation).interpolation("bayesian");
  }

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
