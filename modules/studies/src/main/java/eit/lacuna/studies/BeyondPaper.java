package eit.lacuna.studies;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Markup;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Resources;
import eit.lacuna.sweeps.Results;
import eit.lacuna.sweeps.StudyFile;
import eit.lacuna.sweeps.StudyParser;
import eit.lacuna.sweeps.Sweep;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A report on work beyond the paper, which may use the studies that ship with Lacuna. */
public abstract class BeyondPaper extends NamedExperiment {
  static final String ERROR = "error_percent";
  static final String ELECTRODES = "electrodes.count";

  /** See {@link NamedExperiment}. */
  protected BeyondPaper(String id, Scope scope) {
    super(id, scope);
  }

  @Override
  public String page() {
    return "reports/beyond/" + id() + ".md";
  }

  static Report titled(String title) {
    return new Report(title).say("beyond/errors");
  }

  /** A study that ships with Lacuna. */
  protected static StudyFile shipped(String name) {
    return StudyParser.parse(
        Path.of(name + ".toml"), Resources.text(BeyondPaper.class, name + ".toml"));
  }

  static Sweep sweep(Workbench bench, String name) {
    return new Sweep(shipped(name), bench.laboratory(), bench.progress(), Notices.NONE);
  }

  /** The median error of an interpolation, over the cases with these keys and values. */
  static double medianError(Results results, String method, Object... keysAndValues) {
    return results.median(ERROR, by(method, keysAndValues));
  }

  static Object[] by(String method, Object... keysAndValues) {
    return Stream.concat(Arrays.stream(keysAndValues), Stream.of("method.interpolation", method))
        .toArray();
  }

  /** Runs a study and adds a section with its table and its data. */
  static Results section(Report report, Sweep sweep, String metric, boolean plotted) {
    Results results = sweep.results();
    String name = StudyFile.stem(sweep.study.file);
    report
        .text("## %s", Markup.markdown(sweep.study.title))
        .text("From [%s.toml](%s.toml).", name, name);
    if (plotted) {
      report.figure("reports/figures/" + name + ".png", () -> results.plot(metric));
    }
    report.text(results.summary(metric)).data("study-" + name, results.quartiles(metric));
    return results;
  }
}
