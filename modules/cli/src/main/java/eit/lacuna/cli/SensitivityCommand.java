package eit.lacuna.cli;

import eit.lacuna.imaging.Pipeline;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "sensitivity",
    description = "Computes S_B, the sensitivity summed over a bound B, at conductivity 1.",
    footer = "  lacuna sensitivity --mesh tank.geo --radius 0.8 --out S.csv")
final class SensitivityCommand implements Runnable {
  @Mixin private Terminal terminal;
  @Mixin private ModelOptions model;
  @Mixin private BoundOptions bound;
  @Mixin private MatrixOutput out;

  @Override
  public void run() {
    MatrixOutput.Writer writer = out.writer(terminal, model.file().stream().toList());
    Mesh mesh = model.mesh(terminal, disk -> disk.pixelMesh(Mesher.fromEnvironment()));
    Pipeline pipeline = bound.pipeline(terminal, model.name(), model.reference(terminal, mesh));
    writer.write("S", 1, frame -> List.of(pipeline.boundSensitivity().values()));
    out.announce(terminal);
  }
}
