package eit.lacuna.cli;

import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.methods.Configured;
import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Values for the methods' parameters. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A parameter of a method; lacuna methods lists them. Repeatable.")
  private List<String> settings = new ArrayList<>();

  Pipeline applyTo(Pipeline pipeline) {
    return fold(pipeline, (own, pair) -> set(own, "--set", pair[0].strip(), pair[1]));
  }

  Configured<Estimate> applyTo(Configured<Estimate> method) {
    return fold(
        method, (own, pair) -> own.with(pair[0].strip().replace(own.name() + ".", ""), pair[1]));
  }

  private <T> T fold(T start, BiFunction<T, String[], T> step) {
    T result = start;
    for (String text : settings) {
      Flags.require(text.contains("="), "--set " + text, "Write NAME=VALUE.");
      result = step.apply(result, text.split("=", 2));
    }
    return result;
  }

  /** Sets a parameter if a flag gave a value; a fault is put down to that flag. */
  static Pipeline set(Pipeline pipeline, String flag, String name, @Nullable Object value) {
    try {
      return value == null ? pipeline : pipeline.set(name, value);
    } catch (BadInputException e) {
      throw e.in(flag);
    }
  }
}
