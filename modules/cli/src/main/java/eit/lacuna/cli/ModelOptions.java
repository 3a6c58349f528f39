package eit.lacuna.cli;

import eit.lacuna.formats.DataSource;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.imaging.Setup;
import eit.lacuna.mesh.Region;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mesh and the electrode model. */
final class ModelOptions {

  @Option(
      names = "--mesh",
      paramLabel = "FILE",
      description =
          "A .msh or .geo file with groups electrode-1 … electrode-m, an EIDORS model as FILE.mat[:VARIABLE], or a traced outline as a .csv of x, y and perhaps electrode numbers. Default: the unit disk.")
  private @Nullable Path file;

  @Option(
      names = "--electrodes",
      paramLabel = "M",
      description = "The number of electrodes, evenly spaced on the unit disk or an outline.")
  private @Nullable Integer electrodes;

  @Option(
      names = "--coverage",
      paramLabel = "F",
      description =
          "The share of the rim of the disk or outline under electrodes. Default: fitted to the reference; with no reference, small electrodes.")
  private @Nullable Double coverage;

  @Option(
      names = "--first-electrode",
      paramLabel = "DEG",
      description =
          "The angle of electrode 1 from +x, with the others counter-clockwise; a 2D mesh's electrodes are numbered anew. Default: 0 on the disk, and the front of a chest.")
  private @Nullable Double firstElectrode;

  @Option(
      names = "--clockwise",
      description = "The electrodes are numbered clockwise in the picture.")
  private boolean clockwise;

  @Option(
      names = "--contact-impedance",
      paramLabel = "Z",
      description =
          "Use the complete electrode model with this impedance. Default: an EIDORS model's own, else the shunt model.")
  private @Nullable Double contactImpedance;

  @Option(
      names = "--background",
      paramLabel = "[REGION=]VALUE",
      description =
          "The conductivity σ₀ before the change, in a region or everywhere. Repeatable. Default: an EIDORS image's own, else 1.")
  private List<String> background = new ArrayList<>();

  @Mixin private CommandsOption commands;

  Optional<Path> file() {
    return Optional.ofNullable(file).map(name -> DataSource.parse(name.toString()).file());
  }

  /** The body that the flags describe; a file is read when it is first needed. */
  Setup setup(Terminal terminal) {
    Setup setup = file == null ? Setup.disk() : commands.setup(file, terminal);
    setup = electrodes == null ? setup : setup.electrodes(electrodes);
    setup = coverage == null ? setup : setup.covering(coverage);
    Flags.require(
        firstElectrode == null || !firstElectrode.isNaN(), "--first-electrode", "Give degrees.");
    if (firstElectrode != null || clockwise) {
      setup = setup.turned(Objects.requireNonNullElse(firstElectrode, Double.NaN), clockwise);
    }
    setup = contactImpedance == null ? setup : setup.contacts(new ElectrodeModel(contactImpedance));
    // A value for the whole body comes first, so that it never hides a region's.
    for (String text :
        background.stream().sorted(Comparator.comparing(each -> each.contains("="))).toList()) {
      int equals = text.lastIndexOf('=');
      Complex value = Flags.conductivity("--background", text);
      Flags.require(value.getImaginary() == 0, "--background " + text, "Give a real conductivity.");
      setup =
          setup.background(
              equals < 0 ? Region.everywhere() : Region.named(text.substring(0, equals)),
              value.getReal());
    }
    return setup;
  }
}
