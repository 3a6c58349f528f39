package eit.lacuna.shapes;

import eit.lacuna.methods.Configured;
import eit.lacuna.methods.internal.ReleasedImager;
import eit.lacuna.shapes.internal.Shapes;

/**
 * A nonlinear fit of a few sharp-edged inclusions.
 *
 * @deprecated use {@code Methods.imager("shapes")}
 */
@Deprecated
public final class ShapesReconstruction extends ReleasedImager {
  /** It has no options. */
  public ShapesReconstruction() {
    super(Configured.of(new Shapes()));
  }
}
