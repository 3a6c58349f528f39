package eit.lacuna.monotonicity;

import eit.lacuna.methods.Configured;
import eit.lacuna.methods.internal.ReleasedImager;
import eit.lacuna.monotonicity.internal.Indefinite;

/**
 * A signed image of a change of both signs.
 *
 * @deprecated use {@code Methods.imager("indefinite")}
 */
@Deprecated
public final class IndefiniteMethod extends ReleasedImager {
  /** It has no options. */
  public IndefiniteMethod() {
    super(Configured.of(new Indefinite()));
  }
}
