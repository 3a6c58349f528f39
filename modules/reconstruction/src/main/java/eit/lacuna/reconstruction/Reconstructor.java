package eit.lacuna.reconstruction;

import eit.lacuna.mesh.PixelImage;

/** Turns frames into images; prepared once, and safe to use from many threads. */
@FunctionalInterface
public interface Reconstructor {
  /** One value per pixel. */
  PixelImage reconstruct(Frame frame);
}
