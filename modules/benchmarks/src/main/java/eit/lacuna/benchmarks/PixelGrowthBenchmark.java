package eit.lacuna.benchmarks;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Resolution;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** S_B for 32 electrodes and a growing number of pixels. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class PixelGrowthBenchmark {
  /** The paper's r. */
  @Param({"1000", "4000", "16000", "64000"})
  public int pixels;

  private Sensitivity sensitivity;
  private CellSet bound;

  /** Takes that many cells of one fine mesh. */
  @Setup
  public void load() {
    var disk = new Disk(32, 0.03, new Resolution(0.01, 0.01, 0.01));
    sensitivity = BenchMeshes.tank(disk).sensitivity();
    bound = CellSet.of(IntStream.range(0, pixels));
  }

  /** S_B. */
  @Benchmark
  public Matrix sum() {
    return sensitivity.sum(bound);
  }
}
