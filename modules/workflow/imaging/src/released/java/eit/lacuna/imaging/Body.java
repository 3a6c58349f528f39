package eit.lacuna.imaging;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;

/**
 * The model of what was measured: a mesh at conductivity 1, with a bound on the change.
 *
 * @deprecated use {@link Pipeline}
 */
@Deprecated
public final class Body {
  final Pipeline pipeline;
  private final Sensitivity sensitivity;
  private final BoundSensitivity boundSensitivity;

  /** Computes S_B; see {@link Pipeline#of(Object, Sensitivity)}. */
  public Body(Object name, Sensitivity sensitivity, Bound bound, boolean tapered) {
    this.pipeline = Pipeline.of(name, sensitivity).bound(bound).tapered(tapered);
    this.sensitivity = sensitivity;
    this.boundSensitivity = pipeline.boundSensitivity();
  }

  /** S_B. */
  public BoundSensitivity boundSensitivity() {
    return boundSensitivity;
  }

  /** The mesh. */
  public Mesh mesh() {
    return pipeline.mesh();
  }

  /** Prepares a method on the pixels that a pipeline would image. */
  public Reconstructor prepare(ReconstructionMethod method, KnownEntries known) {
    return method.prepare(
        sensitivity, pipeline.model.problem(pipeline.method(method).options).pixels(), known);
  }

  @Override
  public String toString() {
    return pipeline.toString();
  }
}
