package eit.lacuna.experiments.devices;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;

/** The report {@code hidden} of {@link eit.lacuna.experiments.Experiment#catalogue}. */
public final class HiddenEntries extends MovedReport {
  public HiddenEntries() {
    super("hidden");
  }

  /** That report. */
  public static Report section(Workbench bench) {
    return new HiddenEntries().run(bench);
  }
}
