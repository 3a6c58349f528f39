package eit.lacuna.monotonicity;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The {@link MonotonicityIndicator} as an image.
 *
 * <p>β scales as 1 / volume, so the small cells of a graded mesh light up. The usual cure is to
 * show β × volume; the other is to join cells into pixels of equal volume.
 */
public final class MonotonicityMethod implements ReconstructionMethod {
  private final boolean timesVolume;
  private final OptionalInt equalPixels;

  /** β × volume on the mesh's cells. */
  public MonotonicityMethod() {
    this(true, OptionalInt.empty());
  }

  private MonotonicityMethod(boolean timesVolume, OptionalInt equalPixels) {
    this.timesVolume = timesVolume;
    this.equalPixels = equalPixels;
  }

  /** β itself on the mesh's cells, as in the paper. */
  public static MonotonicityMethod plain() {
    return new MonotonicityMethod(false, OptionalInt.empty());
  }

  /** β itself on so many pixels of nearly equal volume, each a compact group of cells. */
  public static MonotonicityMethod onEqualPixels(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("need at least one pixel, not " + count);
    }
    return new MonotonicityMethod(false, OptionalInt.of(count));
  }

  @Override
  public String name() {
    return "monotonicity";
  }

  @Override
  public String quantity() {
    return timesVolume ? "β × pixel volume" : "β";
  }

  @Override
  public boolean assumesOneSign() {
    return true;
  }

  @Override
  public Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known) {
    var indicator =
        equalPixels.isPresent()
            ? new MonotonicityIndicator(sensitivity, pixels, equalPixels.getAsInt())
            : new MonotonicityIndicator(sensitivity, pixels);
    Mesh mesh = sensitivity.mesh();
    PixelImage scale = PixelImage.of(mesh, pixels, cell -> timesVolume ? mesh.volume(cell) : 1);
    return frame -> {
      PixelImage beta = indicator.beta(frame.completed(), frame.noiseLevel());
      return PixelImage.of(mesh, pixels, cell -> beta.at(cell) * scale.at(cell));
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MonotonicityMethod that
        && timesVolume == that.timesVolume
        && equalPixels.equals(that.equalPixels);
  }

  @Override
  public int hashCode() {
    return Objects.hash(timesVolume, equalPixels);
  }
}
