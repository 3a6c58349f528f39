package eit.lacuna.simulation;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Region;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Memo;
import java.util.List;

/** Measurements and sensitivities of one tank, each computed once. */
public final class Simulation {
  /** U(σ₀) and U(σ) from one mesh, and that mesh's size. */
  public record Measurements(
      MeasurementMatrix reference, MeasurementMatrix changed, int nodes, int cells) {
    MeasurementMatrix difference() {
      return changed.minus(reference);
    }
  }

  private final Mesher mesher;
  private final Tank tank;
  private final ElectrodeModel electrodes;
  private final Memo<Phantom, Measurements> measurements = new Memo<>();

  private final Lazy<Sensitivity> sensitivity = new Lazy<>();

  /** The simulation of a tank with an electrode model. */
  public Simulation(Mesher mesher, Tank tank, ElectrodeModel electrodes) {
    this.mesher = mesher;
    this.tank = tank;
    this.electrodes = electrodes;
  }

  /** The phantom's conductivity on the simulation mesh. */
  public Conductivity conductivity(Phantom phantom) {
    return tank.conductivity(tank.simulationMesh(mesher, phantom), phantom);
  }

  /** The measurements without and with the phantom. */
  public Measurements measurements(Phantom phantom) {
    return measurements(phantom, mesher);
  }

  private Measurements measurements(Phantom phantom, Mesher source) {
    return measurements.get(
        phantom,
        () -> {
          Conductivity changed = tank.conductivity(tank.simulationMesh(source, phantom), phantom);
          Mesh mesh = changed.mesh();
          List<ForwardModel> models = ForwardModel.both(tank.background(mesh), changed, electrodes);
          return new Measurements(
              models.get(0).measurements(),
              models.get(1).measurements(),
              mesh.nodeCount(),
              mesh.cellCount());
        });
  }

  /** V = U(σ) − U(σ₀), driven entries included. */
  public MeasurementMatrix difference(Phantom phantom) {
    return measurements(phantom).difference();
  }

  /** {@link #difference} for one of many phantoms, whose meshes would flood the cache. */
  public MeasurementMatrix oneOffDifference(Phantom phantom) {
    return measurements(phantom, mesher.withoutCache()).difference();
  }

  /** The sensitivity at σ₀, from the pixel mesh, which knows nothing of any phantom. */
  public Sensitivity sensitivity() {
    return sensitivity.get(
        () -> Sensitivity.of(ForwardModel.of(tank.background(tank.pixelMesh(mesher)), electrodes)));
  }

  /** S_B for {@link Region#ball}. */
  public BoundSensitivity bound(double radius) {
    Sensitivity own = sensitivity();
    return own.shared(BoundSensitivity.class, radius, () -> own.over(Region.ball(radius)));
  }
}
