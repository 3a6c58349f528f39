package eit.lacuna.benchmarks;

import eit.lacuna.support.Memo;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times one of the {@link Workloads} under JMH, warm and in a process and a heap of its own. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Timing {
  private static final Memo<String, Double> MEDIANS = new Memo<>();

  /** Its name. */
  @Param("")
  public String workload;

  private Supplier<?> work;

  /** What is not timed. */
  @Setup
  public void prepare() {
    work = Workloads.named(workload);
  }

  /** What is timed. */
  @Benchmark
  public Object call() {
    return work.get();
  }

  /** The median seconds per call. Rows that ask for the same workload share it. */
  static double seconds(String workload) {
    return MEDIANS.get(workload, () -> inHeap("2g", workload));
  }

  /** The slope of log time over the logarithm of the workload's size. */
  static double exponent(String workload, List<Integer> sizes) {
    var fit = new SimpleRegression();
    sizes.forEach(size -> fit.addData(Math.log(size), Math.log(seconds(workload + " " + size))));
    return fit.getSlope();
  }

  static double inHeap(String heap, String workload) {
    var options =
        new OptionsBuilder()
            .param("workload", workload)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .jvmArgsAppend(
                "-XX:+UseParallelGC", "-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch")
            .warmupTime(TimeValue.seconds(1))
            .measurementTime(TimeValue.seconds(1))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    try {
      RunResult result = new Runner(options.build()).runSingle();
      return result.getPrimaryResult().getStatistics().getPercentile(50);
    } catch (RunnerException e) {
      throw new IllegalStateException(workload, e);
    }
  }
}
