package eit.lacuna.monotonicity;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.sensitivity.Sensitivity;

/** A box with one inclusion on the left and perhaps another on the right. */
public record TwoDisks(
    Mesh mesh, Sensitivity sensitivity, CellSet left, CellSet right, MeasurementMatrix v) {
  public static TwoDisks of(Mesh mesh, double onLeft, double onRight) {
    Region left = Region.where(p -> p.distanceTo(new Point(-0.45, 0.1, 0)) < 0.3);
    Region right = Region.where(p -> p.distanceTo(new Point(0.45, -0.1, 0)) < 0.3);
    var one = Conductivity.uniform(mesh, 1);
    var reference = ForwardModel.of(one, ElectrodeModel.SHUNT);
    var changed =
        ForwardModel.of(one.with(left, onLeft).with(right, onRight), ElectrodeModel.SHUNT);
    return new TwoDisks(
        mesh,
        Sensitivity.of(reference),
        left.cells(mesh),
        right.cells(mesh),
        changed.measurements().minus(reference.measurements()));
  }
}
