package eit.lacuna.reconstruction;

import eit.lacuna.mesh.PixelImage;

/**
 * Turns frames into images; prepared once, and safe to use from many threads.
 *
 * @deprecated use {@link eit.lacuna.methods.Prepared}
 */
@Deprecated
@FunctionalInterface
public interface Reconstructor {
  /**
   * One value per pixel.
   *
   * @param frame the known entries, the completed matrix and the noise level
   * @return an image of the pixels for which this was prepared
   */
  PixelImage reconstruct(Frame frame);
}
