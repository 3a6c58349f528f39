package eit.lacuna.cli;

import eit.lacuna.mesh.Mesher;
import picocli.CommandLine.Option;

/** Leave for the user's files to run programs. */
final class CommandsOption {
  @Option(
      names = "--allow-commands",
      description =
          "Let a Gmsh script run programs and write files, and a study run the programs that it names. Give it only for files that you trust.")
  private boolean given;

  boolean isGiven() {
    return given;
  }

  Mesher mesher() {
    return Mesher.fromEnvironment().allowingCommands(given);
  }
}
