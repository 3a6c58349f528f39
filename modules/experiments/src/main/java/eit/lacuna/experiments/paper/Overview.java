package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Experiment;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.Resources;
import java.util.stream.Collectors;

/** The list of the paper's tables and figures, with a record of how they were made. */
public final class Overview extends NamedExperiment {
  public Overview() {
    super("overview", Scope.QUICK);
  }

  @Override
  public String page() {
    return "reports/README.md";
  }

  @Override
  public Report run(Workbench bench) {
    var report = new Report("The paper, reproduced").say("overview/intro");
    report.text(
        Experiment.catalogue().all().stream()
            .filter(each -> each.id().matches("table-[12]|figure-[1-5]"))
            .map(each -> "- [" + bench.report(each).title() + "](" + each.id() + ".md)")
            .collect(Collectors.joining("\n")));
    var versions = new Table("item", "value");
    versions.add("Lacuna", Resources.version());
    versions.add("Gmsh", bench.laboratory().mesher().gmshVersion());
    versions.add("Java", String.valueOf(Runtime.version().feature()));
    versions.add("noise seed (WELL19937c)", String.valueOf(Reconstructions.SEED));
    return report
        .text("## Provenance")
        .table(versions)
        .data("provenance", versions)
        .table(meshSizes(bench))
        .text(
            "The fitted geometry, in units of the radius:\n\n```\n%s```",
            PaperGeometry.calibrated().format());
  }

  private static Table meshSizes(Workbench bench) {
    var table =
        new Table("dimension", "electrodes", "simulation nodes", "simulation cells", "pixels");
    for (PaperExample example : PaperExample.all()) {
      for (int m : example.electrodeCounts()) {
        Simulation simulation = bench.simulation(example.tank(m));
        Simulation.Measurements run = simulation.measurements(example.phantom());
        int pixels = simulation.sensitivity().mesh().cellCount();
        table.add(example.dimension(), m, run.nodes(), run.cells(), pixels);
      }
    }
    return table;
  }
}
