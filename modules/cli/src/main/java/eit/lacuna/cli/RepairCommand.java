package eit.lacuna.cli;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.RecordingRepair;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.RecordingWriter;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Output;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "repair",
    description =
        "Finds the electrodes that fail in a recording, and restores their values. What the body could have caused stays as measured. For research, not for the care of patients.",
    footer = "  lacuna repair chest.get --out repaired.get --faults faults.csv")
final class RepairCommand implements Runnable {
  private static final Pattern SPELL = Pattern.compile("(\\d{1,9}):(\\d{1,9})(?:-(\\d{0,9}))?");

  @Mixin private Terminal terminal;

  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description =
          "Absolute voltages: an instrument's file, text, XLSX, MAT, NPY, NPZ or HDF5, or FILE:VARIABLE. Several files, or a folder, are one series.")
  private List<String> data = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "The repaired copy: with the input's extension in the instrument's own format (a folder for a series), or .csv, .mat or .npy.")
  private Path out;

  @Option(
      names = "--faults",
      paramLabel = "FILE",
      description =
          "A CSV file with a line per spell and its evidence. Default: beside the copy, ending in .faults.csv, if anything fails.")
  private @Nullable Path faults;

  @Option(
      names = "--errors",
      paramLabel = "FILE",
      description = "The error bar of every value, 0 if it was measured, as .csv, .mat or .npy.")
  private @Nullable Path errors;

  @Option(
      names = "--restore",
      paramLabel = "N:FIRST-LAST",
      split = ",",
      description =
          "Restore electrode N in these frames, whatever the data show: for a suspect that you know to be a fault. All count from 1.")
  private List<String> restore = new ArrayList<>();

  @Option(
      names = "--like",
      paramLabel = "DATA",
      description =
          "A sound recording of the same body, for electrodes that never work. Repeatable.")
  private List<String> like = new ArrayList<>();

  @Option(
      names = "--mesh",
      paramLabel = "FILE",
      description =
          "A .msh or .geo file, an EIDORS model or a traced outline, for the physical prior. Default: a disk.")
  private @Nullable Path mesh;

  @Option(
      names = "--electrodes",
      paramLabel = "M",
      description = "The number of electrodes. Default: from the data.")
  private @Nullable Integer electrodes;

  @Option(
      names = "--keep-personal-data",
      description =
          "Keep the name, ID, dates and comments in a Dräger or Swisstom header. Default: blank them.")
  private boolean keepPersonalData;

  @Mixin private CommandsOption commands;
  @Mixin private ForceOption force;
  @Mixin private ReadingOptions reading;

  @Override
  public void run() {
    Flags.require(
        !MatrixOutput.isStandardOutput(out),
        "--out -",
        "Give a file, whose extension names the format.");
    List<DataSource> sources = data.stream().map(DataSource::parse).toList();
    List<DataSource> others = like.stream().map(DataSource::parse).toList();
    Path list = Objects.requireNonNullElse(faults, Path.of(out + ".faults.csv"));
    Path doubts = Path.of(out + ".suspects.csv");
    List<Path> names =
        Stream.concat(Stream.of(list, doubts, out), Stream.ofNullable(errors)).toList();
    Flags.require(
        names.stream().map(file -> file.toAbsolutePath().normalize()).distinct().count()
            == names.size(),
        "--out, --faults and --errors",
        "Give each a file of its own.");
    List<Path> inputs =
        reading.inputs(
            Stream.concat(sources.stream(), others.stream()).toList(),
            Optional.ofNullable(mesh).map(file -> DataSource.parse(file.toString()).file()));
    var writer = new RecordingWriter(out, sources, inputs, force.given, keepPersonalData);
    var bytesOfErrors = errors == null ? null : RecordingWriter.contentOf(errors, "errors");
    try (Output copy = writer.output();
        Output listed = Output.file(list, inputs, force.given);
        Output doubted = Output.file(doubts, inputs, force.given);
        Output bars = errors == null ? null : Output.file(errors, inputs, force.given)) {
      RecordingRepair repair =
          RecordingRepair.open(sources, others, settings(), terminal.notes, terminal);
      var written = new StringBuilder("wrote " + out);
      // An earlier run's list must not stay beside a new copy.
      if (faults != null || Files.exists(list) || !repair.repair().faults().isEmpty()) {
        AtomicFile.writeText(listed.draft(), repair.faults().toCsv());
        written.append(", its faults to ").append(list);
      }
      if (Files.exists(doubts) || !repair.repair().suspects().isEmpty()) {
        AtomicFile.writeText(doubted.draft(), repair.suspects().toCsv());
        written.append(", suspects to ").append(doubts);
      }
      if (bars != null && bytesOfErrors != null) {
        AtomicFile.write(bars.draft(), bytesOfErrors.apply(repair.errors(terminal)));
        written.append(", and error bars to ").append(errors);
      }
      repair.write(writer, terminal.notes, terminal);
      // The copy comes last, so that no restored value is ever there without its mark.
      Output.publish(
          Stream.of(listed, doubted, bars, copy).filter(Objects::nonNull).toArray(Output[]::new));
      terminal.say(written + "; replaced " + repair.replaced());
    }
  }

  private DeviceSettings settings() {
    var settings = new DeviceSettings();
    reading.applyTo(settings, terminal);
    for (String spell : restore) {
      Matcher parts = SPELL.matcher(spell);
      Flags.require(
          parts.matches(),
          "--restore " + spell,
          "Give an electrode and its frames, as in 9:21-60, 9:21- or 9:21.");
      int first = Integer.parseInt(parts.group(2));
      String last = Objects.requireNonNullElse(parts.group(3), parts.group(2));
      settings.restore(
          Integer.parseInt(parts.group(1)),
          first,
          last.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(last));
    }
    Optional.ofNullable(electrodes).ifPresent(settings::electrodes);
    if (mesh != null) {
      commands.setup(mesh, terminal).describe(settings);
    }
    return settings;
  }
}
