package eit.lacuna.cli;

import eit.lacuna.acquisition.Advice;
import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.RecordingRepair;
import eit.lacuna.acquisition.Survey;
import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.formats.EidorsModel;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Bound;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.repair.Repair;
import eit.lacuna.support.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Describes a data file or a mesh, and how Lacuna would read it.",
    footer = {"  lacuna inspect tank.mat", "  lacuna inspect tank.msh"})
final class InspectCommand implements Runnable {
  private static final int MOST_SURVEYED = 40;
  private static final int FEWEST_VALUES = 8;

  private static final int MOST_EXAMINED = 8;

  private int examined;

  @Mixin private Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A data file or folder, FILE:VARIABLE, a .msh or .geo file, or an EIDORS model.")
  private String file;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "Text has a decimal point or comma. Default: from the data.")
  private @Nullable DecimalMark decimalMark;

  @Mixin private CommandsOption commands;

  @Override
  public void run() {
    DataSource source = DataSource.parse(file);
    Optional<DecimalMark> mark = Optional.ofNullable(decimalMark);
    if (Mesher.isScript(source.file()) || file.matches("(?is).*\\.msh\\d*")) {
      describeModel(source);
      return;
    } else if (Files.isDirectory(source.file())) {
      Survey series = Survey.of(source, mark, terminal.notes);
      describe(series);
      nameFaults(source, series);
      advise(Map.of(source, series), "");
      return;
    }
    DataFile data = DataFile.open(source.file(), mark, terminal.notes);
    List<String> models =
        EidorsModel.namesIn(data).stream()
            .filter(name -> name.startsWith(source.variable()))
            .toList();
    boolean all = source.variable().isEmpty() && !data.names().isEmpty();
    List<String> names = new ArrayList<>(all ? data.names() : List.of(source.variable()));
    for (String model : models) {
      names.removeIf(
          name -> model.isEmpty() || model.startsWith(name) || name.startsWith(model + "."));
    }
    Set<String> ofAMesh = data.meshArrays();
    if (models.isEmpty()) {
      data.requireMoreThanAMesh();
    }
    boolean stimulated = EidorsModel.stimulationsIn(data).size() == 1;
    Map<DataSource, Survey> surveys = new LinkedHashMap<>();
    for (String name : names) {
      var variable = new DataSource(source.file(), name);
      try {
        NumericArray array = data.array(name);
        describe(variable, array);
        if (ofAMesh.contains(name)) {
          terminal.say("  is part of a mesh");
        } else if (surveys.size() < MOST_SURVEYED && array.size() >= FEWEST_VALUES) {
          Survey survey =
              describe(stimulated ? Survey.of(variable, mark, note -> {}) : Survey.of(array));
          surveys.put(variable, survey);
          nameFaults(variable, survey);
        }
      } catch (BadInputException unreadable) {
        if (names.size() == 1) {
          throw unreadable;
        }
        terminal.say(String.valueOf(unreadable.getMessage()));
      }
    }
    models.forEach(model -> describeModel(new DataSource(source.file(), model)));
    if (models.isEmpty()) {
      Optional<Survey> whole = names.size() > 1 ? withItsPatterns(source, mark) : Optional.empty();
      advise(whole.map(survey -> Map.of(source, survey)).orElse(surveys), "");
    } else if (models.size() == 1 && !Advice.of(surveys).ways().isEmpty()) {
      advise(surveys, " --mesh " + quoted(new DataSource(source.file(), models.get(0))));
    }
  }

  private void nameFaults(DataSource source, Survey survey) {
    if (survey.frames() >= Repair.LEAST_FRAMES && examined++ < MOST_EXAMINED) {
      var settings = new DeviceSettings();
      Optional.ofNullable(decimalMark).ifPresent(settings::decimalMark);
      try {
        RecordingRepair.inspect(source, settings, terminal.notes, terminal);
      } catch (BadInputException noVoltages) {
        // Differences and other arrays have no electrodes that could fail.
      }
    }
  }

  private Survey describe(Survey survey) {
    survey.lines().forEach(reading -> terminal.say("  could be " + reading));
    if (survey.lines().isEmpty()) {
      terminal.say("  fits no known protocol by itself");
    }
    return survey;
  }

  /**
   * Empty unless a file of several variables opens with no name, as one with its own patterns does.
   */
  private Optional<Survey> withItsPatterns(DataSource source, Optional<DecimalMark> mark) {
    try {
      return Optional.of(Survey.of(source, mark, note -> {})).filter(survey -> survey.frames() > 0);
    } catch (BadInputException needsAName) {
      return Optional.empty();
    }
  }

  private void advise(Map<DataSource, Survey> surveys, String model) {
    Advice advice = Advice.of(surveys);
    if (advice.ways().isEmpty()) {
      terminal.say(
          "No reading fits it, so Lacuna suggests no command. If it holds voltages under patterns of your own, give those with --drive-patterns.");
      return;
    }
    List<String> commands = new ArrayList<>();
    for (Advice.Way way : advice.ways()) {
      String flags = referenceOf(way) + (way.normalize() ? " --normalize" : "") + model;
      commands.add("\n  lacuna reconstruct " + quoted(way.data()) + flags + " --out images");
    }
    String first = commands.get(0);
    terminal.say(
        (advice.ambiguous()
                ? "It is ambiguous which array is the empty body's: their names and values do not settle it. The wrong choice swaps conductive and resistive. Use one of"
                : first.contains(" --reference REFERENCE ")
                    ? "To image it, with the empty body's frame as REFERENCE"
                    : first.matches("(?s).* --reference-frames \\d+ .*")
                        ? "To image it, if it begins with the empty body"
                        : "To image it")
            + ":"
            + String.join("", commands));
  }

  private static String referenceOf(Advice.Way way) {
    Survey survey = way.survey();
    if (way.reference().isPresent() || !way.isAbsolute()) {
      return way.reference().map(reference -> " --reference " + quoted(reference)).orElse("");
    }
    return survey.frames() == 1
        ? " --reference REFERENCE"
        : " --reference-frames "
            + (survey.chest() ? "lowest" : survey.likeliest().orElseThrow().first());
  }

  /** As one word for a shell, which no command takes for a flag. */
  private static String quoted(DataSource source) {
    String word = source.toString().matches("(?s)-[^:].*") ? "./" + source : source.toString();
    return word.matches("[\\w./:+,@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private void describeModel(DataSource source) {
    describe(source, commands.load(Path.of(source.toString()), terminal).mesh());
    terminal.say(
        "To image DATA on it:\n  lacuna reconstruct DATA --reference REFERENCE --mesh "
            + quoted(source)
            + " --out images");
  }

  private void describe(DataSource source, NumericArray array) {
    var finite = array.reals().filter(Double::isFinite).summaryStatistics();
    String text =
        source + ": " + array + " values, " + (array.size() - finite.getCount()) + " missing";
    if (finite.getCount() > 0) {
      text +=
          ", real parts from %s to %s"
              .formatted(Table.number(finite.getMin(), 6), Table.number(finite.getMax(), 6));
    }
    terminal.say(text);
  }

  private void describe(DataSource source, Mesh mesh) {
    Box box = Box.around(mesh);
    terminal.say(
        "%s: %sD mesh, %s nodes, %s %s, %s electrodes"
            .formatted(
                source,
                mesh.dimension(),
                mesh.nodeCount(),
                mesh.cellCount(),
                mesh.dimension() == 2 ? "triangles" : "tetrahedra",
                mesh.electrodes().size()));
    terminal.say(
        "  from %s to %s; default bound: %s"
            .formatted(box.low(), box.high(), Bound.usualFor(mesh).description()));
    mesh.regions().forEach((name, cells) -> terminal.say("  region '" + name + "': " + cells));
    for (int i = 0; i < mesh.electrodes().size(); i++) {
      Simplices patch = mesh.electrodes().get(i);
      String size = patch.count() + (patch.corners() == 1 ? " point(s)" : " facet(s)");
      terminal.say("  electrode " + (i + 1) + " at " + mesh.electrodeCentre(i) + ": " + size);
    }
  }
}
