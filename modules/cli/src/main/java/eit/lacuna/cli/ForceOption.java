package eit.lacuna.cli;

import picocli.CommandLine.Option;

/** Leave to overwrite the user's own files. */
final class ForceOption {
  @Option(
      names = "--force",
      description = "Overwrite files that Lacuna did not write, or that were changed since.")
  boolean given;
}
