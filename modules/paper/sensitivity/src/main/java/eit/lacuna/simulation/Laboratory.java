package eit.lacuna.simulation;

import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.support.Memo;

/** Hands out simulations, so that all who use the same tank share its results. */
public final class Laboratory {
  private record Setup(Tank tank, ElectrodeModel electrodes) {}

  private final Mesher mesher;
  private final Memo<Setup, Simulation> simulations = new Memo<>();

  /** A laboratory that gets its meshes there. */
  public Laboratory(Mesher mesher) {
    this.mesher = mesher;
  }

  /** Where the meshes come from. */
  public Mesher mesher() {
    return mesher;
  }

  /** The simulation of a tank in the shunt model. */
  public Simulation simulation(Tank tank) {
    return simulation(tank, ElectrodeModel.SHUNT);
  }

  /** The simulation of a tank with an electrode model. */
  public Simulation simulation(Tank tank, ElectrodeModel electrodes) {
    return simulations.get(
        new Setup(tank, electrodes), () -> new Simulation(mesher, tank, electrodes));
  }
}
