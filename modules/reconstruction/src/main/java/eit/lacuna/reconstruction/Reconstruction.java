package eit.lacuna.reconstruction;

import eit.lacuna.mesh.PixelImage;
import java.util.Optional;

/**
 * All that a method makes of one frame.
 *
 * @param findings present for a method that {@link ReconstructionMethod#findsInclusions}
 */
public record Reconstruction(PixelImage pixels, Optional<Findings> findings) {}
