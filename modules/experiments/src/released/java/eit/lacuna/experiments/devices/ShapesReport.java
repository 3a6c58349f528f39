package eit.lacuna.experiments.devices;

/** The report {@code shapes} of {@link eit.lacuna.experiments.Experiment#catalogue}. */
public final class ShapesReport extends MovedReport {
  public ShapesReport() {
    super("shapes");
  }
}
