package eit.lacuna.cli;

import eit.lacuna.imaging.Body;
import eit.lacuna.imaging.Completer;
import eit.lacuna.imaging.ImageFolder;
import eit.lacuna.imaging.Imager;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.linearized.LinearizedReconstruction;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.OutputFolder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reconstruct",
    description = "Makes an image of the conductivity change in every frame.",
    footer = "  lacuna reconstruct tank.mat:frames --reference tank.mat:empty --out images")
final class ReconstructCommand implements Runnable {
  @Mixin private Terminal terminal;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for summary.csv, values, pictures and VTU files.")
  private Path out;

  @Mixin private ForceOption force;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "monotonicity (default), linearized, indefinite or a plug-in's.")
  private String method = "monotonicity";

  @Option(
      names = "--interpolation",
      paramLabel = "NAME",
      description =
          "geometric (default), linear, two-sided, a plug-in's, or none for the device's own driven entries.")
  private String interpolation = "geometric";

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "The relative noise level. Default: each frame's reciprocity error.")
  private @Nullable Double delta;

  @Option(
      names = "--regularization",
      paramLabel = "L",
      description = "Of the linearized method. Default: 0.01.")
  private @Nullable Double regularisation;

  @Option(
      names = "--pictures",
      paramLabel = "N",
      description = "The most frames, evenly spread, to get a PNG and a VTU file. Default: 100.")
  private int pictures = 100;

  @Mixin private DataOptions data;

  @Override
  public void run() {
    require(delta == null || (delta >= 0 && Double.isFinite(delta)), "--delta", "Give 0 or more.");
    require(pictures >= 0, "--pictures", "Give 0 or more.");
    require(
        data.parts().size() == 1,
        "--part",
        "An image shows one part: real, imaginary or magnitude.");
    require(
        regularisation == null
            || (method.equals("linearized") && regularisation >= 1e-10 && regularisation <= 1e10),
        "--regularization",
        "Give 1e-10 to 1e10, with --method linearized.");
    ReconstructionMethod reconstruction =
        regularisation == null
            ? ReconstructionMethod.catalogue().named(method)
            : new LinearizedReconstruction.Provider(regularisation);
    Optional<InterpolationMethod> completion =
        Optional.of(interpolation)
            .filter(name -> !name.equals("none"))
            .map(InterpolationMethod.catalogue()::named);

    ImageFolder.claim(out, 1, pictures, data.inputs(), force.isGiven());
    DataOptions.Opened opened = data.open(terminal);
    OutputFolder folder =
        ImageFolder.claim(
            out, opened.recording().frames(), pictures, data.inputs(), force.isGiven());
    Body body = opened.body().get();
    var imager =
        new Imager(
            opened.recording(),
            data.parts().get(0),
            body,
            completion
                .filter(unused -> reconstruction.needsCompleteMatrix())
                .map(
                    chosen ->
                        new Completer(
                            opened.recording(), chosen, body.boundSensitivity(), terminal::say)),
            reconstruction,
            delta == null ? OptionalDouble.empty() : OptionalDouble.of(delta));
    ImageFolder.write(imager, folder, pictures, terminal, terminal::say);
    terminal.say("wrote " + imager.frames() + " frame(s) to " + out + "; start with summary.csv");
  }

  private static void require(boolean valid, String flag, String remedy) {
    if (!valid) {
      throw new BadInputException(flag, "this value cannot be used here", remedy);
    }
  }
}
