package eit.lacuna.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.MshReader;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.Reference;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EidorsAgreementTest {
  @ParameterizedTest
  @CsvSource({
    "disk16, mesh",
    "disk16, mesh-binary",
    "disk16, mesh-save-all",
    "disk16, mesh-v22",
    "disk16, mesh-v22-binary",
    "cylinder16, mesh"
  })
  void measurementsAndBoundSensitivityAgree(String model, String dialect) {
    Mesh mesh =
        MshReader.read(Reference.file("reference/" + model + "/" + dialect + ".msh"), n -> {});
    agree(mesh, ElectrodeModel.SHUNT, model + "/shunt-", 1e-5);
    agree(mesh, new ElectrodeModel(0.01), model + "/cem-", 1e-8);
  }

  private static void agree(Mesh mesh, ElectrodeModel electrodes, String prefix, double tolerance) {
    Region inclusion = Region.named("inclusion");
    var homogeneous = Conductivity.uniform(mesh, 1);
    var reference = ForwardModel.of(homogeneous, electrodes);
    var changed = ForwardModel.of(homogeneous.with(inclusion, 2), electrodes);
    Map.of(
            "homogeneous", reference.measurements().values(),
            "inclusion", changed.measurements().values(),
            "sensitivity", Sensitivity.of(reference).over(inclusion).values())
        .forEach(
            (name, ours) -> {
              Matrix theirs = Matrix.of(Reference.matrix("reference/" + prefix + name + ".csv"));
              assertThat(ours.relativeDistanceTo(theirs)).as(prefix + name).isLessThan(tolerance);
            });
  }
}
