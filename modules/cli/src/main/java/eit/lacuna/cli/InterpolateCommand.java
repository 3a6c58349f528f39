package eit.lacuna.cli;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Progress;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "interpolate",
    description =
        "Computes the whole adjacent difference matrix from measurements under any protocol.",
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
    DataOptions.Opened opened = data.open(terminal, new DeviceSettings());
    Pipeline pipeline = opened.pipeline().get().interpolation(interpolation);
    Set<String> said = new HashSet<>();
    int frames = opened.recording().frames();
    List<Part> parts = data.parts();
    try (Progress.Task task = terminal.start("Interpolating", (long) frames * parts.size())) {
      BiFunction<Integer, Part, MeasurementMatrix> complete =
          (frame, part) -> {
            task.step();
            Observation observed = opened.recording().observation(frame, part);
            try {
              pipeline.notesOn(observed).stream()
                  .filter(note -> said.add(note.topic()))
                  .forEach(note -> terminal.say(note.toString()));
              return pipeline.complete(observed);
            } catch (BadInputException e) {
              throw e.in(opened.recording().source());
            }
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
