package eit.lacuna.cli;

import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The file for a command's matrix. */
final class MatrixOutput {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The result, as .csv, .tsv, .txt, .mat or .npy.")
  private Path file;

  /** Refuses at once a name of no known format, an input and a write-protected file. */
  MatrixWriter writer(List<Path> inputs) {
    return writer(file, inputs);
  }

  /** The same for a second file, which must not be the first. */
  MatrixWriter writerBeside(Path second, List<Path> inputs) {
    if (second.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
      throw new BadInputException(second, "is named for two outputs", "Give each its own file.");
    }
    return writer(second, Stream.concat(inputs.stream(), Stream.of(file)).toList());
  }

  private static MatrixWriter writer(Path file, List<Path> inputs) {
    AtomicFile.requireNoInput(file, inputs);
    AtomicFile.requireUnprotected(file);
    return new MatrixWriter(file);
  }

  void announce(Terminal terminal) {
    terminal.say("wrote " + file);
  }
}
