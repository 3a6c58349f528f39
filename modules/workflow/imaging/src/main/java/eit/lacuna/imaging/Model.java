package eit.lacuna.imaging;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Problem;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A reference model that is solved when it is first needed; pipelines that derive from one another
 * share it.
 */
final class Model {
  final Object name;
  final Optional<Simulation> simulation;
  final Optional<Setup> setup;
  private final Supplier<Problem> problem;
  private final Lazy<Bound> usual = new Lazy<>();

  Model(
      Object name,
      Supplier<Problem> problem,
      Optional<Simulation> simulation,
      Optional<Setup> setup) {
    this.name = name;
    this.problem = problem;
    this.simulation = simulation;
    this.setup = setup;
  }

  static Model of(Object name, Sensitivity sensitivity) {
    Problem problem = Problem.of(sensitivity);
    return new Model(name, () -> problem, Optional.empty(), Optional.empty());
  }

  Mesh mesh() {
    return problem.get().mesh();
  }

  Bound bound(Options options) {
    return options.bound.orElseGet(() -> usual.get(() -> Bound.usualFor(mesh())));
  }

  /** What the options make of it. A method that needs the whole matrix images only the bound. */
  Problem problem(Options options) {
    return problem
        .get()
        .within(bound(options).region(), options.bound.isPresent())
        .tapered(options.tapered)
        .withSystematicErrors(options.systematicErrors)
        .withNoise(options.channelNoise)
        .imaging(
            options.imaged.orElseGet(
                () -> keepsToBound(options) ? bound(options).imaged() : Region.everywhere()));
  }

  /** S_B; a fault is put down to the mesh. */
  BoundSensitivity sum(Options options) {
    try {
      return problem(options).bound();
    } catch (BadInputException e) {
      throw e.in(name);
    }
  }

  private boolean keepsToBound(Options options) {
    return options.needsWholeMatrix()
        && (!options.imager.needs(Need.WHOLE_BODY)
            || options.bound.isPresent()
            || mesh().dimension() == 3);
  }
}
