package eit.lacuna.experiments.devices;

/** The report {@code tanks} of {@link eit.lacuna.experiments.Experiment#catalogue}. */
public final class MethodsOnTanks extends MovedReport {
  public MethodsOnTanks() {
    super("tanks");
  }
}
