package eit.lacuna.cli;

import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.methods.Configured;
import eit.lacuna.support.BadInputException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Values for the methods' parameters. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A parameter of a method; lacuna methods lists them. Repeatable.")
  private Map<String, String> settings = new LinkedHashMap<>();

  Pipeline applyTo(Pipeline usual) {
    Pipeline pipeline = usual;
    for (Map.Entry<String, String> each : settings.entrySet()) {
      pipeline = set(pipeline, "--set", each.getKey().strip(), each.getValue());
    }
    return pipeline;
  }

  Configured<Estimate> applyTo(Configured<Estimate> usual) {
    Configured<Estimate> method = usual;
    for (Map.Entry<String, String> each : settings.entrySet()) {
      method = method.with(each.getKey().strip().replace(usual.name() + ".", ""), each.getValue());
    }
    return method;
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
