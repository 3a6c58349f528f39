package eit.lacuna.cli;

import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Output;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files for a command's matrices, which are published together. */
final class MatrixOutput {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The result, as .csv, .tsv, .txt, .mat or .npy; - is CSV on standard output.")
  private Path file;

  @Mixin private ForceOption force;

  private final Map<Path, Output> outputs = new LinkedHashMap<>();

  /** Takes frames as {@link MatrixWriter#write} does. */
  interface Writer {
    void write(String variable, int frames, IntFunction<List<Matrix>> frame);
  }

  /**
   * Publishes all that some work writes, or nothing if it fails. A name of no known format, and a
   * file that would be lost, are refused first.
   */
  void publish(Terminal terminal, List<Path> inputs, Consumer<Writer> work) {
    try {
      work.accept(writer(terminal, file, inputs));
      Output.publish(outputs.values().toArray(Output[]::new));
    } finally {
      outputs.values().forEach(Output::close);
    }
    outputs.keySet().forEach(each -> terminal.say("wrote " + each));
  }

  /** The writer of a second file, which must not be the first. */
  Writer writerBeside(Terminal terminal, Path second, List<Path> inputs) {
    if (second.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
      throw new BadInputException(second, "is named for two outputs", "Give each its own file.");
    }
    return writer(terminal, second, Stream.concat(inputs.stream(), Stream.of(file)).toList());
  }

  static boolean isStandardOutput(Path name) {
    return name.toString().equals("-");
  }

  private Writer writer(Terminal terminal, Path file, List<Path> inputs) {
    if (isStandardOutput(file)) {
      PrintWriter out = terminal.takeOutput();
      var csv = new MatrixWriter(file);
      return (variable, frames, frame) -> {
        for (int index = 0; index < frames; index++) {
          out.print(csv.text(frame.apply(index)));
          if (out.checkError()) {
            throw new BadInputException(
                "standard output", "it was closed or is full", "Write to a file.");
          }
        }
      };
    }
    var format = new MatrixWriter(file);
    Output output = Output.file(file, inputs, force.given);
    outputs.put(file, output);
    return (variable, frames, frame) -> format.write(output.draft(), variable, frames, frame);
  }
}
