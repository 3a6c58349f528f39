package eit.lacuna.benchmarks;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.SparseCholesky;
import eit.lacuna.numerics.SparseSymmetricMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The forward solver on the large mesh, with the complete electrode model as in the peer's figures.
 */
@State(Scope.Benchmark)
public class SolverBenchmark {
  static final ElectrodeModel ELECTRODES = new ElectrodeModel(0.01);

  final Conductivity conductivity = Conductivity.uniform(BenchMeshes.read(BenchMeshes.LARGE), 1);
  final SparseSymmetricMatrix system = ForwardModel.system(conductivity, ELECTRODES);

  /** Ordering, symbolic and numeric factorisation. */
  @Benchmark
  public SparseCholesky factor() {
    return SparseCholesky.factor(system, conductivity.mesh().electrodes().size() - 1);
  }

  /** Assembly, factorisation and U. */
  @Benchmark
  public MeasurementMatrix measurements() {
    return ForwardModel.of(conductivity, ELECTRODES).measurements();
  }
}
