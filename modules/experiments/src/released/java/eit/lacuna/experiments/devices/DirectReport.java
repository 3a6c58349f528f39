package eit.lacuna.experiments.devices;

/** The report {@code direct} of {@link eit.lacuna.experiments.Experiment#catalogue}. */
public final class DirectReport extends MovedReport {
  public DirectReport() {
    super("direct");
  }
}
