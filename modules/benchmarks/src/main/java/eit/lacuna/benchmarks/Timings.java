package eit.lacuna.benchmarks;

import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The median seconds per call of one class's JMH benchmarks, warm and in a heap of fixed size. */
final class Timings {
  private final Collection<RunResult> results;

  Timings(Class<?> benchmarks, String heap, int millisecondsPerIteration) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(millisecondsPerIteration);
    results =
        new Runner(
                new OptionsBuilder()
                    .include(benchmarks.getName())
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.SECONDS)
                    .forks(1)
                    .jvmArgsAppend(
                        "-XX:+UseParallelGC", "-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch")
                    .warmupIterations(5)
                    .warmupTime(iteration)
                    .measurementIterations(5)
                    .measurementTime(iteration)
                    .shouldFailOnError(true)
                    .output(
                        BenchMeshes.FOLDER.resolve(benchmarks.getSimpleName() + ".log").toString())
                    .build())
            .run();
  }

  double seconds(String method) {
    return of(method).mapToDouble(Timings::median).findFirst().orElseThrow();
  }

  double seconds(String method, int electrodes) {
    return of(method)
        .filter(result -> size(result) == electrodes)
        .mapToDouble(Timings::median)
        .findFirst()
        .orElseThrow();
  }

  /** The slope of log time over the logarithm of the benchmark's parameter. */
  double exponent(String method) {
    var fit = new SimpleRegression();
    of(method).forEach(result -> fit.addData(Math.log(size(result)), Math.log(median(result))));
    return fit.getSlope();
  }

  private Stream<RunResult> of(String method) {
    return results.stream()
        .filter(result -> result.getParams().getBenchmark().endsWith("." + method));
  }

  /** The value of the benchmark's one parameter. */
  private static int size(RunResult result) {
    var parameters = result.getParams();
    return Integer.parseInt(parameters.getParam(parameters.getParamsKeys().iterator().next()));
  }

  private static double median(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }
}
