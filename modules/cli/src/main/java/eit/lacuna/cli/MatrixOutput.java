package eit.lacuna.cli;

import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.support.AtomicFile;
import java.nio.file.Path;
import java.util.List;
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
    AtomicFile.requireNoInput(file, inputs);
    AtomicFile.requireUnprotected(file);
    return new MatrixWriter(file);
  }

  void announce(Terminal terminal) {
    terminal.say("wrote " + file);
  }
}
