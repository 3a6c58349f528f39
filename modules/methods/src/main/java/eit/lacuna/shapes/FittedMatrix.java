package eit.lacuna.shapes;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Progress;
import java.util.Optional;

/**
 * The matrix of the conductivity that {@link Shapes} fits to a frame, with its drift and its change
 * along the wall.
 */
public final class FittedMatrix {
  private final Scene empty;
  private final Scene sketch;

  /** Prepares for a problem; too few values or too coarse a mesh are bad input. */
  public FittedMatrix(Problem problem) {
    empty = Shapes.emptyScene(problem);
    sketch = Sketch.of(empty);
  }

  /** Whether the problem has enough values, and its mesh has cells off the wall. */
  public static boolean suits(Problem problem) {
    return problem.protocol().size() >= Shapes.FEWEST_VALUES
        && Domain.inner(problem.mesh()).size() > 0;
  }

  /**
   * The matrix, with its part that is due to the inclusions, and no error bars.
   *
   * @param real how far the tank is taken for a real one; in an ideal one, what passes for a change
   *     along the wall is the mesh's error
   */
  public Estimate of(Observation observed, double real) {
    ErrorModel fit = Search.run(empty, sketch, observed.values(), Progress.NONE);
    // A change along the wall is faint in the measured values, but strong in the driven ones.
    Matrix wall = fit.patterns.ofLinings(fit.amounts).times(real);
    Matrix whole = fit.scene.changeSince(empty, fit.drift()).plus(wall).symmetricPart();
    Matrix local = fit.scene.changeSince(empty, 0).times(1 + fit.drift()).symmetricPart();
    return new Estimate(
        new MeasurementMatrix(whole),
        Optional.empty(),
        Optional.of(Estimate.of(new MeasurementMatrix(local))),
        fit.scene.blobs.size() + " sharp-edged inclusion(s)",
        "");
  }
}
