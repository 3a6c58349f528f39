package eit.lacuna.cli;

import eit.lacuna.formats.ModelFile;
import eit.lacuna.formats.Outline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.mesh.Mesher;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Leave for the user's files to run programs. */
final class CommandsOption {
  @Option(
      names = "--allow-commands",
      description =
          "Let a Gmsh script run programs and write files, and a study run the programs that it names. Give it only for files that you trust.")
  boolean given;

  Mesher mesher() {
    return Mesher.fromEnvironment().allowingCommands(given);
  }

  /** Reads a mesh, or runs the script that makes it. */
  ModelFile load(Path file, Terminal terminal) {
    return terminal.during("Meshing", () -> ModelFile.load(file, this::mesher, terminal.notes));
  }

  /** The body in a model's file or a traced outline. */
  Setup setup(Path file, Terminal terminal) {
    return Outline.isIn(file)
        ? Setup.of(file, this::mesher, terminal.notes)
        : Setup.of(file, () -> load(file, terminal));
  }
}
