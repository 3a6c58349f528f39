package eit.lacuna.cli;

import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.BoundSensitivity;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "sensitivity",
    description = "Computes S_B, the sensitivity summed over a bound B.",
    footer = "  lacuna sensitivity --mesh tank.geo --radius 0.8 --out S.csv")
final class SensitivityCommand implements Runnable {
  @Mixin private Terminal terminal;
  @Mixin private ModelOptions model;
  @Mixin private BoundOptions bound;
  @Mixin private MatrixOutput out;

  @Override
  public void run() {
    out.publish(terminal, model.file().stream().toList(), this::write);
  }

  private void write(MatrixOutput.Writer writer) {
    Pipeline pipeline = bound.applyTo(Pipeline.on(model.setup(terminal)));
    BoundSensitivity sum = terminal.during("Solving", pipeline::boundSensitivity);
    terminal.say("model: " + pipeline);
    writer.write("S", 1, frame -> List.of(sum.values()));
  }
}
