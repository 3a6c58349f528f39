package eit.lacuna.monotonicity;

import eit.lacuna.methods.Configured;
import eit.lacuna.methods.internal.ReleasedImager;
import eit.lacuna.monotonicity.internal.Monotonicity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link MonotonicityIndicator} as an image.
 *
 * @deprecated use {@code Methods.imager("monotonicity")}
 */
@Deprecated
public final class MonotonicityMethod extends ReleasedImager {

  private final List<Object> settings;

  /** β × volume on the mesh's cells. */
  public MonotonicityMethod() {
    this("volume", 0);
  }

  private MonotonicityMethod(String beta, int pixels) {
    super(Configured.of(new Monotonicity()).with("beta", beta).with("pixels", pixels));
    settings = List.of(beta, pixels);
  }

  /** β itself on the mesh's cells, as in the paper. */
  public static MonotonicityMethod plain() {
    return new MonotonicityMethod("plain", 0);
  }

  /** β itself on so many pixels of nearly equal volume, each a compact group of cells. */
  public static MonotonicityMethod onEqualPixels(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("need at least one pixel, not " + count);
    }
    return new MonotonicityMethod("plain", count);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MonotonicityMethod that && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }
}
