package eit.lacuna.cli;

import eit.lacuna.experiments.calibration.Calibration;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Output;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "calibrate",
    description = "Fits the paper's unpublished geometry; `make calibrate` builds the result in.",
    footer = "  lacuna calibrate --out geometry.properties")
final class CalibrateCommand implements Runnable {
  @Mixin private Terminal terminal;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The geometry file to write.")
  private Path out;

  @Mixin private ForceOption force;

  @Override
  public void run() {
    try (Output output = Output.file(out, List.of(), force.given)) {
      String geometry = Calibration.run(terminal.laboratory(), terminal);
      AtomicFile.writeText(output.draft(), geometry);
      Output.publish(output);
    }
    terminal.say("wrote " + out);
  }
}
