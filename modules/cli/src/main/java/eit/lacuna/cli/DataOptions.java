package eit.lacuna.cli;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.ReferenceFrames;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.support.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A recording, what the user knows of it, and the model that goes with it. */
final class DataOptions {
  /** The values of {@code --driven}. */
  enum Driven {
    USE,
    IGNORE
  }

  /** The values of {@code --part}. */
  enum PartChoice {
    REAL,
    IMAGINARY,
    MAGNITUDE,
    COMPLEX
  }

  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description =
          "An instrument's file, text, XLSX, MAT, NPY, NPZ or HDF5; FILE:VARIABLE; or - for standard input. Several files, or a folder, are one series.")
  private List<String> data = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "DATA",
      description = "The frame to subtract. Without it DATA is a difference already.")
  private @Nullable String reference;

  @Option(
      names = "--reference-frames",
      paramLabel = "FRAMES",
      description =
          "Take the reference from DATA: frames such as 1-20, the mean of all, or the lowest.")
  private @Nullable String referenceFrames;

  @Option(
      names = "--difference",
      description = "DATA is a difference, even if it looks like absolute voltages.")
  private boolean difference;

  @Option(
      names = "--driven",
      paramLabel = "WHAT",
      description =
          "use or ignore the values on electrodes that carry current. Default: ignore under adjacent pairs, else use if sound.")
  private @Nullable Driven driven;

  @Option(
      names = "--normalize",
      description = "Use relative changes; for magnitudes and uneven channel gains.")
  private boolean normalize;

  @Option(
      names = "--weighted",
      description = "The reference is the same body at another frequency.")
  private boolean weighted;

  @Option(
      names = "--weight",
      paramLabel = "RATIO",
      description =
          "As --weighted, with a known ratio of the backgrounds such as 1.1+0.2i. Default: estimated.")
  private @Nullable String weight;

  @Option(
      names = "--part",
      paramLabel = "PART",
      description =
          "Of complex data: real (default), imaginary, magnitude, or complex for interpolating both parts.")
  private @Nullable PartChoice part;

  @Option(
      names = "--gain",
      paramLabel = "G",
      description = "Device units per model unit, negative for reversed polarity. Default: fitted.")
  private @Nullable Double gain;

  @Mixin private ReadingOptions reading;
  @Mixin private ModelOptions model;
  @Mixin private BoundOptions bound;

  /** Every file that is read. */
  List<Path> inputs() {
    List<DataSource> named =
        Stream.concat(data.stream(), Stream.ofNullable(reference)).map(DataSource::parse).toList();
    return reading.inputs(named, model.file());
  }

  /** One part, or the real and the imaginary one. */
  List<Part> parts() {
    PartChoice choice = Objects.requireNonNullElse(part, PartChoice.REAL);
    return choice == PartChoice.COMPLEX
        ? List.of(Part.REAL, Part.IMAGINARY)
        : List.of(Part.valueOf(choice.name()));
  }

  /** The pipeline on the user's body and bound. */
  Pipeline pipeline(Terminal terminal) {
    return bound.applyTo(Pipeline.on(model.setup(terminal))).showing(terminal);
  }

  Sources sources() {
    Flags.atMostOne(
        "--reference, --reference-frames and --difference", reference, referenceFrames, difference);
    return new Sources(
        data.stream().map(DataSource::parse).toList(),
        Optional.ofNullable(reference).map(DataSource::parse),
        Optional.ofNullable(referenceFrames).map(ReferenceFrames::new));
  }

  /** What the flags say of the device. */
  Consumer<DeviceSettings> known(Terminal terminal) {
    return settings -> {
      settings.normalize(normalize).weighted(weighted);
      Optional.ofNullable(weight).map(DataOptions::ratio).ifPresent(settings::weight);
      Optional.ofNullable(gain).ifPresent(settings::gain);
      Optional.ofNullable(driven).ifPresent(choice -> settings.driven(choice == Driven.USE));
      reading.applyTo(settings, terminal);
      if (difference) {
        settings.absolute(DeviceSettings.Absolute.ACCEPT);
      }
    };
  }

  /** Checks {@code --part} against the data. */
  void checkPart(Analysis analysis) {
    parts().forEach(each -> analysis.part(part == null ? Optional.empty() : Optional.of(each)));
    if (normalize && parts().size() > 1) {
      throw new BadInputException(
          "--normalize", "it works on one real part", "Use --weighted for complex data.");
    }
  }

  private static Complex ratio(String text) {
    Complex value = DecimalMark.POINT.parse(text).orElse(Complex.NaN);
    if (value.abs() > 0 && !value.isInfinite() && !text.contains(",")) {
      return value;
    }
    throw new BadInputException("--weight " + text, "it is no ratio", "Write it as 1.1+0.2i.");
  }
}
