package eit.lacuna.cli;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Bound;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Simplices;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
  @Mixin private Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "A data file, FILE.mat:VARIABLE, or a .msh or .geo file.")
  private String file;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "Text has a decimal point or comma. Default: from the data.")
  private @Nullable DecimalMark decimalMark;

  @Override
  public void run() {
    DataSource source = DataSource.parse(file);
    if (Mesher.isScript(source.file()) || file.matches("(?is).*\\.msh\\d*")) {
      describe(
          terminal.during(
              "Meshing", () -> Mesher.fromEnvironment().load(source.file(), terminal::say)));
      return;
    }
    DataFile data = DataFile.open(source.file(), Optional.ofNullable(decimalMark), terminal::say);
    for (String name :
        source.variable().isEmpty() && !data.names().isEmpty()
            ? data.names()
            : List.of(source.variable())) {
      describe(new DataSource(source.file(), name), data.array(name));
    }
  }

  private void describe(DataSource source, NumericArray array) {
    var finite =
        IntStream.range(0, array.size())
            .mapToDouble(array::real)
            .filter(Double::isFinite)
            .summaryStatistics();
    terminal.say(
        source
            + ": "
            + array
            + " values, "
            + (array.size() - finite.getCount())
            + " missing"
            + (finite.getCount() == 0
                ? ""
                : ", real parts from "
                    + Table.number(finite.getMin(), 6)
                    + " to "
                    + Table.number(finite.getMax(), 6)));
    List<String> readings = Recording.describe(array);
    readings.forEach(reading -> terminal.say("  could be " + reading));
    if (readings.isEmpty()) {
      terminal.say("  fits no known protocol by itself");
    }
  }

  private void describe(Mesh mesh) {
    Box box = Box.around(mesh);
    terminal.say(
        file
            + ": "
            + mesh.dimension()
            + "D mesh, "
            + mesh.nodeCount()
            + " nodes, "
            + mesh.cellCount()
            + (mesh.dimension() == 2 ? " triangles, " : " tetrahedra, ")
            + mesh.electrodes().size()
            + " electrodes");
    terminal.say(
        "  from "
            + box.low()
            + " to "
            + box.high()
            + "; default bound: "
            + Bound.usualFor(mesh).description());
    mesh.regions().forEach((name, cells) -> terminal.say("  region '" + name + "': " + cells));
    for (int i = 0; i < mesh.electrodes().size(); i++) {
      Simplices patch = mesh.electrodes().get(i);
      terminal.say(
          "  electrode "
              + (i + 1)
              + " at "
              + mesh.electrodeCentre(i)
              + ": "
              + patch.count()
              + (patch.corners() == 1 ? " point(s)" : " facet(s)"));
    }
  }
}
