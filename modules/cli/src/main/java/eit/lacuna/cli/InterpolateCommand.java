package eit.lacuna.cli;

import eit.lacuna.acquisition.Part;
import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.imaging.Completer;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "interpolate",
    description = "Completes difference measurements that lack the driven entries, or any others.",
    footer = "  lacuna interpolate frames.csv --reference empty.csv --radius 0.7 --out V.csv")
final class InterpolateCommand implements Runnable {
  @Mixin private Terminal terminal;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "geometric (default), linear, two-sided or a plug-in's.")
  private String method = "geometric";

  @Mixin private MatrixOutput out;
  @Mixin private DataOptions data;

  @Override
  public void run() {
    MatrixWriter writer = out.writer(data.inputs());
    InterpolationMethod interpolation = InterpolationMethod.catalogue().named(method);
    DataOptions.Opened opened = data.open(terminal);
    var completer =
        new Completer(
            opened.recording(),
            interpolation,
            opened.body().get().boundSensitivity(),
            terminal::say);
    int frames = opened.recording().frames();
    List<Part> parts = data.parts();
    try (Progress.Task task = terminal.start("Interpolating", (long) frames * parts.size())) {
      BiFunction<Integer, Part, MeasurementMatrix> complete =
          (frame, part) -> {
            task.step();
            return completer.complete(frame, part);
          };
      if (parts.size() == 1) {
        writer.writeReal("V", frames, frame -> complete.apply(frame, parts.get(0)).values());
      } else {
        writer.writeComplex(
            "V",
            frames,
            frame ->
                new ComplexMeasurement(
                    complete.apply(frame, Part.REAL), complete.apply(frame, Part.IMAGINARY)));
      }
    }
    out.announce(terminal);
  }
}
