package eit.lacuna.experiments.devices;

/** The report {@code real-data} of {@link eit.lacuna.experiments.Experiment#catalogue}. */
public final class RealData extends MovedReport {
  public RealData() {
    super("real-data");
  }
}
