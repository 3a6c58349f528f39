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
    var report =
        new Report("The paper, reproduced")
            .text(
                """
                These pages hold every table and figure of B. Harrach, *Interpolation of missing electrode data in \
                electrical impedance tomography*, Inverse Problems 31(11) 115008, 2015, as written by \
                `make reproduce`. The [claims](claims.md) say which of its statements hold, and the \
                [primer](../docs/primer.md) explains the symbols. `index.html` in this folder shows all reports on one page.

                **What this can show.** The paper's pictures were not available to us. Figures 1 to 5 follow its captions and text, \
                and were not compared with the originals. The geometry is [fitted](../docs/checking.md#the-fitted-geometry) to the \
                paper's tables, and the aims were set when we knew roughly what a fit can reach.

                `make reproduce-all` adds the evidence that leans less on the fit: [random phantoms](random-phantoms.md), \
                predictions of [Table 1](prediction.md) and [Table 2](prediction-3d.md) from some of their rows, [other meshes](refinement.md) and \
                [noise seeds](noise-seeds.md). It also writes the work [beyond the paper](beyond/README.md). \
                [Real data](real-data.md) needs files of its own.
                """);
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
