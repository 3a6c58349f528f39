package eit.lacuna.facade;

import eit.lacuna.forward.ComplexForwardModel;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import java.util.function.DoublePredicate;

/**
 * Solves a body's forward problem for the conductivities that a user gives, once they are checked.
 */
final class Solver {
  private final String name;
  private final ReferenceModel body;
  private final Mesh mesh;
  private final Lazy<ForwardModel> solved = new Lazy<>();
  private final Lazy<Sensitivity> sensitivity = new Lazy<>();

  Solver(String name, ReferenceModel body) {
    this.name = name;
    this.body = body;
    mesh = body.mesh();
  }

  ForwardModel atTheBackground() {
    return solved.get(body::solve);
  }

  ComplexMeasurement complex(double[] real, double[] imaginary) {
    require(imaginary, Double::isFinite);
    return Result.spelt(
        () ->
            ComplexForwardModel.measurements(
                conductivity(real), cell -> imaginary[cell], body.electrodes()));
  }

  int jacobianSize() {
    long size = (long) mesh.electrodes().size() * mesh.electrodes().size() * mesh.cellCount();
    if (size > Integer.MAX_VALUE / Double.BYTES) {
      throw new BadInputException(
          name, "its Jacobian has " + size + " entries, which is over 2 GB", "Use a coarser mesh.");
    }
    return (int) size;
  }

  Sensitivity sensitivityAt(double[] sigma) {
    ForwardModel forward = solve(sigma);
    return sensitivity.get(() -> Sensitivity.of(forward)).at(forward);
  }

  ForwardModel solve(double[] sigma) {
    return Result.spelt(() -> atTheBackground().at(conductivity(sigma)));
  }

  Conductivity conductivity(double[] sigma) {
    require(sigma, value -> value > 0 && value < Double.POSITIVE_INFINITY);
    return Conductivity.of(mesh, cell -> sigma[cell]);
  }

  private void require(double[] sigma, DoublePredicate isValid) {
    if (sigma.length != mesh.cellCount()) {
      throw new BadInputException(
          "sigma",
          "it has " + sigma.length + " values for " + mesh.cellCount() + " cells",
          "Give one for each cell.");
    }
    for (int cell = 0; cell < sigma.length; cell++) {
      if (!isValid.test(sigma[cell])) {
        throw new BadInputException(
            "sigma",
            "it is " + sigma[cell] + " at index " + cell,
            "Give finite conductivities whose real parts are above 0.");
      }
    }
  }
}
