package eit.lacuna.cli;

import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.linearized.ConstrainedReconstruction;
import eit.lacuna.linearized.LinearizedReconstruction;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.MonotonicityMethod;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.support.BadInputException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How an observation becomes an image. */
final class MethodOptions {
  /** The values of {@code --beta}. */
  enum Scaling {
    VOLUME,
    PLAIN
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "monotonicity, shapes, linearized, constrained, indefinite or a plug-in's. Default: monotonicity if the data passes its checks, else linearized.")
  private @Nullable String method;

  @Option(
      names = "--interpolation",
      paramLabel = "NAME",
      description =
          "geometric (default), bayesian, bayesian-sharp, shapes, linear, two-sided, a plug-in's, or none for the device's own driven entries.")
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
      names = "--contrast",
      paramLabel = "A",
      description =
          "Of the constrained method: the largest change, (σ − 1)/σ or 1 − σ. Default: no limit.")
  private @Nullable Double contrast;

  @Option(
      names = "--beta",
      paramLabel = "SCALING",
      description = "The monotonicity test shows β × volume (default), or plain β as in the paper.")
  private @Nullable Scaling scaling;

  @Option(names = "--everywhere", description = "Image the whole domain, and not only the bound B.")
  private boolean everywhere;

  /** Checks the flags at once, and gives the step that applies them. */
  UnaryOperator<Pipeline> options() {
    require(delta == null || (delta >= 0 && Double.isFinite(delta)), "--delta", "Give 0 or more.");
    require(
        regularisation == null
            || ("linearized".equals(method) && regularisation >= 1e-10 && regularisation <= 1e10),
        "--regularization",
        "Give 1e-10 to 1e10, with --method linearized.");
    require(
        scaling == null || method == null || method.equals("monotonicity"),
        "--beta",
        "Give it with --method monotonicity.");
    require(
        contrast == null || ("constrained".equals(method) && contrast > 0),
        "--contrast",
        "Give a number above 0, with --method constrained.");
    ReconstructionMethod chosen = reconstruction();
    Optional<InterpolationMethod> completion =
        Optional.of(interpolation)
            .filter(unused -> !usesOwnDrivenValues())
            .map(InterpolationMethod.catalogue()::named);
    return usual -> {
      Pipeline pipeline =
          completion
              .map(usual::interpolation)
              .orElseGet(() -> usual.interpolation(interpolation))
              .method(chosen);
      pipeline = everywhere ? pipeline.imaging(Region.everywhere()) : pipeline;
      return delta == null ? pipeline : pipeline.noiseLevel(delta);
    };
  }

  ReconstructionMethod reconstruction() {
    if (regularisation != null) {
      return new LinearizedReconstruction.Provider(regularisation);
    } else if (contrast != null) {
      return new ConstrainedReconstruction(contrast);
    }
    return scaling == Scaling.PLAIN
        ? MonotonicityMethod.plain()
        : ReconstructionMethod.catalogue()
            .named(Objects.requireNonNullElse(method, "monotonicity"));
  }

  boolean needsElectrodeSize() {
    return reconstruction().modelsTheDevice()
        || (!usesOwnDrivenValues()
            && InterpolationMethod.catalogue().named(interpolation).needsElectrodeSize());
  }

  boolean usesOwnDrivenValues() {
    return interpolation.equals("none");
  }

  /**
   * Whether no flag asks for a method, or for something that only the monotonicity test can give.
   */
  boolean leavesTheMethodOpen() {
    return method == null && scaling == null && !usesOwnDrivenValues();
  }

  static void require(boolean valid, String flag, String remedy) {
    if (!valid) {
      throw new BadInputException(flag, "this value cannot be used here", remedy);
    }
  }
}
