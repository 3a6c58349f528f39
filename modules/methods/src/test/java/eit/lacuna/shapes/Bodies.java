package eit.lacuna.shapes;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.function.ToDoubleFunction;

/** Small bodies for the tests. */
final class Bodies {
  private Bodies() {}

  static Sensitivity sensitivity(Mesh mesh, ElectrodeModel electrodes) {
    return Sensitivity.of(ForwardModel.of(Conductivity.uniform(mesh, 1), electrodes));
  }

  static MeasurementMatrix difference(Mesh mesh, ToDoubleFunction<Point> conductivity) {
    return ForwardModel.of(
            Conductivity.of(mesh, cell -> conductivity.applyAsDouble(mesh.centroid(cell))),
            ElectrodeModel.SHUNT)
        .measurements()
        .minus(ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT).measurements());
  }
}
