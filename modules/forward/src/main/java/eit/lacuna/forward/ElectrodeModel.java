package eit.lacuna.forward;

import eit.lacuna.support.BadInputException;

/**
 * How electrodes meet the body.
 *
 * @param contactImpedance z of the complete electrode model, or 0 for the paper's shunt model
 */
public record ElectrodeModel(double contactImpedance) {
  /** Perfectly conducting electrodes in perfect contact, equations (1) to (4). */
  public static final ElectrodeModel SHUNT = new ElectrodeModel(0);

  /** Checks that the contact impedance is finite and not negative. */
  public ElectrodeModel {
    if (!(contactImpedance >= 0 && Double.isFinite(contactImpedance))) {
      throw new BadInputException(
          "contact impedance " + contactImpedance,
          "it is negative or not finite",
          "Give a value above 0, or 0 for the shunt model.");
    }
  }

  boolean isShunt() {
    return contactImpedance == 0;
  }
}
