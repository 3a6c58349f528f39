package eit.lacuna.cli;

import eit.lacuna.experiments.paper.Calibration;
import eit.lacuna.support.AtomicFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "calibrate",
    description = "Fits the paper's unpublished geometry; `make calibrate` builds the result in.",
    footer = "  lacuna calibrate --out meshes/geometry.properties")
final class CalibrateCommand implements Runnable {
  @Mixin private Terminal terminal;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The geometry file to write.")
  private Path out;

  @Override
  public void run() {
    AtomicFile.requireUnprotected(out);
    AtomicFile.writeText(out, new Calibration(terminal.laboratory(), terminal).run());
    terminal.say("wrote " + out);
  }
}
