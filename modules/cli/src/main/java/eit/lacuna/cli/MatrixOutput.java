package eit.lacuna.cli;

import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The file for a command's matrix. */
final class MatrixOutput {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The result, as .csv, .tsv, .txt, .mat or .npy; - is CSV on standard output.")
  private Path file;

  /** Takes frames as {@link MatrixWriter#write} does. */
  interface Writer {
    void write(String variable, int frames, IntFunction<List<Matrix>> frame);
  }

  /** Refuses at once a name of no known format, an input and a write-protected file. */
  Writer writer(Terminal terminal, List<Path> inputs) {
    return writer(terminal, file, inputs);
  }

  /** The same for a second file, which must not be the first. */
  Writer writerBeside(Terminal terminal, Path second, List<Path> inputs) {
    if (second.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
      throw new BadInputException(second, "is named for two outputs", "Give each its own file.");
    }
    return writer(terminal, second, Stream.concat(inputs.stream(), Stream.of(file)).toList());
  }

  static boolean isStandardOutput(Path name) {
    return name.toString().equals("-");
  }

  private static Writer writer(Terminal terminal, Path file, List<Path> inputs) {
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
    AtomicFile.requireNoInput(file, inputs);
    AtomicFile.requireUnprotected(file);
    return new MatrixWriter(file)::write;
  }

  void announce(Terminal terminal) {
    if (!isStandardOutput(file)) {
      terminal.say("wrote " + file);
    }
  }
}
