package eit.lacuna.reconstruction;

import eit.lacuna.mesh.PixelImage;
import java.util.Optional;

/**
 * All that a method makes of one frame.
 *
 * @param findings present for a method that offers {@link eit.lacuna.methods.Offer#INCLUSIONS}
 */
public record Reconstruction(PixelImage pixels, Optional<Findings> findings) {
  /** An image with no findings. */
  public static Reconstruction of(PixelImage pixels) {
    return new Reconstruction(pixels, Optional.empty());
  }
}
