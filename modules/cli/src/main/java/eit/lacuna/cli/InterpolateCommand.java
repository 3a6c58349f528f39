package eit.lacuna.cli;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Offer;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "interpolate",
    description =
        "Computes the whole adjacent difference matrix from measurements under any protocol.",
    footer = {
      "  lacuna interpolate frames.csv --reference empty.csv --method geometric --radius 0.7 --out V.csv",
      "  lacuna interpolate frames.csv --reference empty.csv --errors E.csv --out V.csv"
    })
final class InterpolateCommand implements Runnable {
  @Mixin private Terminal terminal;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "combined (default), the paper's geometric, or another that lacuna methods lists.")
  private String method = "combined";

  @Mixin private SetOption settings;
  @Mixin private MatrixOutput out;

  @Option(
      names = "--errors",
      paramLabel = "FILE",
      description = "Also write each entry's standard deviation, in the result's shape.")
  private @Nullable Path errors;

  @Mixin private DataOptions data;

  @Override
  public void run() {
    out.publish(terminal, data.inputs(), this::write);
  }

  private void write(MatrixOutput.Writer writer) {
    Configured<Estimate> interpolation = Methods.completion(method);
    Optional<MatrixOutput.Writer> errorWriter =
        Optional.ofNullable(errors).map(file -> out.writerBeside(terminal, file, data.inputs()));
    Flags.require(
        errors == null || interpolation.offers(Offer.ERROR_BARS),
        "--errors",
        "Leave --method out, or choose one that gives error bars.");
    Pipeline asked = data.pipeline(terminal).interpolation(settings.applyTo(interpolation));
    Analysis analysis =
        Analysis.forMatrices(asked, data.sources(), data.known(terminal), terminal.notes);
    Recording recording = analysis.recording();
    data.checkPart(analysis);
    analysis.pipeline();
    List<IntFunction<Estimate>> parts = data.parts().stream().map(analysis::estimates).toList();
    List<List<Matrix>> deviations = new ArrayList<>();
    try (Progress.Task task = terminal.start("Interpolating", recording.frames())) {
      writer.write(
          "V",
          recording.frames(),
          frame -> {
            List<Estimate> estimates = parts.stream().map(part -> part.apply(frame)).toList();
            if (errors != null) {
              deviations.add(estimates.stream().map(InterpolateCommand::deviationsOf).toList());
            }
            task.step();
            return estimates.stream().map(each -> each.matrix().values()).toList();
          });
    }
    errorWriter.ifPresent(second -> second.write("E", recording.frames(), deviations::get));
    analysis.sumUp();
  }

  private static Matrix deviationsOf(Estimate estimate) {
    Flags.require(
        estimate.deviations().isPresent(),
        "--errors",
        "Leave it out: with so many electrodes there are no error bars.");
    return estimate.deviations().orElseThrow();
  }
}
