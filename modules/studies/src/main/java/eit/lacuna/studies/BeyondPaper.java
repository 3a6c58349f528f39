package eit.lacuna.studies;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Markup;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Resources;
import eit.lacuna.sweeps.internal.Results;
import eit.lacuna.sweeps.internal.StudyParser;
import eit.lacuna.sweeps.internal.Sweep;
import java.nio.file.Path;

/** A report on work beyond the paper, made from the studies that ship with Lacuna. */
abstract class BeyondPaper extends NamedExperiment {
  static final String ERROR = "error_percent";

  BeyondPaper(String id) {
    super(id, Scope.LONG);
  }

  @Override
  public String page() {
    return "reports/beyond/" + id() + ".md";
  }

  static Report titled(String title) {
    return new Report(title)
        .text(
            "*This is not in the paper.* Errors are ‖V − V̂‖ / ‖V‖ in per cent, against the noise-free matrix.");
  }

  static Sweep sweep(Workbench bench, String name) {
    return new Sweep(
        StudyParser.parse(Path.of(name + ".toml"), Resources.text(Study.class, name + ".toml")),
        bench.laboratory(),
        bench.progress(),
        Notices.NONE);
  }

  /** Runs a study and adds a section with its table and its data. */
  static Results section(Report report, Sweep sweep, String metric, boolean plotted) {
    Results results = sweep.results();
    String name = Study.stem(sweep.study.file);
    report
        .text("## %s", Markup.markdown(sweep.study.title))
        .text("%s, from [%s.toml](%s.toml).", results.caption(metric), name, name);
    if (plotted) {
      report.figure("reports/figures/" + name + ".png", () -> results.plot(metric));
    }
    report.table(results.summary(metric)).data("study-" + name, results.percentiles(metric));
    return results;
  }
}
