package eit.lacuna.experiments.devices;

/** The report {@code kuopio} of {@link eit.lacuna.experiments.Experiment#catalogue}. */
public final class KuopioReport extends MovedReport {
  public KuopioReport() {
    super("kuopio");
  }
}
