package eit.lacuna.forward;

import eit.lacuna.support.BadInputException;
import java.util.List;

/**
 * How electrodes meet the body.
 *
 * @param contactImpedance z of the complete electrode model, or 0 for the paper's shunt model
 * @param factors each electrode's own z over that one; empty if they are alike
 */
public record ElectrodeModel(double contactImpedance, List<Double> factors) {
  /** Perfectly conducting electrodes in perfect contact, equations (1) to (4). */
  public static final ElectrodeModel SHUNT = new ElectrodeModel(0);

  /** With one contact impedance for all electrodes. */
  public ElectrodeModel(double contactImpedance) {
    this(contactImpedance, List.of());
  }

  /** With a contact impedance above 0 for each electrode. */
  public static ElectrodeModel of(List<Double> impedances) {
    double first = impedances.get(0);
    return impedances.stream().allMatch(z -> z == first)
        ? new ElectrodeModel(first)
        : new ElectrodeModel(first, impedances.stream().map(z -> z / first).toList());
  }

  /** Checks that the contact impedance is finite and not negative. */
  public ElectrodeModel {
    factors = List.copyOf(factors);
    if (!(contactImpedance >= 0
        && Double.isFinite(contactImpedance)
        && factors.stream().allMatch(f -> f > 0 && !f.isInfinite()))) {
      throw new BadInputException(
          "contact impedance " + contactImpedance,
          "it is negative or not finite",
          "Give a value above 0, or 0 for the shunt model.");
    }
  }

  boolean isShunt() {
    return contactImpedance == 0;
  }

  /** The contact impedance of an electrode, counted from 0. */
  public double at(int electrode) {
    return factors.isEmpty() ? contactImpedance : contactImpedance * factors.get(electrode);
  }
}
