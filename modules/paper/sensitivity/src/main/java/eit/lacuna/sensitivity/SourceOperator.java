package eit.lacuna.sensitivity;

import eit.lacuna.forward.ForwardModel;
import eit.lacuna.forward.VectorField;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.List;

/**
 * The operator L of section 3.4, from source terms on a bound B to voltages, and its adjoint. It
 * solves equation (19) under the boundary conditions (16) to (18).
 */
public final class SourceOperator {
  private final ForwardModel reference;
  private final Sensitivity sensitivity;
  private final CellSet bound;

  /** L for a reference model and a bound. */
  public SourceOperator(ForwardModel reference, Region bound) {
    this.reference = reference;
    this.sensitivity = Sensitivity.of(reference);
    this.bound = bound.cells(reference.mesh());
  }

  /** L F, by solving the source problem; F is ignored outside B. */
  public double[] apply(VectorField source) {
    return reference.responseTo(cell -> bound.contains(cell) ? source.at(cell) : Point.ORIGIN);
  }

  /** L* w = Σ w_j ∇u_j on B and 0 outside, part (a) of the lemma on L. */
  public VectorField adjoint(double[] weights) {
    double[] w = weights.clone();
    return cell -> {
      if (!bound.contains(cell)) {
        return Point.ORIGIN;
      }
      double[] gradient = Arrays.copyOf(sensitivity.factor(cell).times(w), 3);
      return new Point(gradient[0], gradient[1], gradient[2])
          .times(1 / Math.sqrt(reference.mesh().volume(cell)));
    };
  }

  /** L as a matrix on an orthonormal basis of L²(B)ⁿ, from one source problem per column. */
  public Matrix matrix() {
    int dimension = reference.mesh().dimension();
    int[] cells = bound.stream().toArray();
    List<Point> axes = List.of(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1));
    double[][] columns = new double[dimension * cells.length][];
    for (int i = 0; i < columns.length; i++) {
      int cell = cells[i / dimension];
      Point unit = axes.get(i % dimension).times(1 / Math.sqrt(reference.mesh().volume(cell)));
      columns[i] = apply(other -> other == cell ? unit : Point.ORIGIN);
    }
    return Matrix.of(columns).transpose();
  }

  /** The inner product of L²(B)ⁿ. */
  public double innerProduct(VectorField f, VectorField g) {
    return bound.stream()
        .mapToDouble(cell -> reference.mesh().volume(cell) * f.at(cell).dot(g.at(cell)))
        .sum();
  }
}
