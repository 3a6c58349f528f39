package eit.lacuna.imaging;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Offer;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Wording;
import java.util.List;
import java.util.Optional;

/**
 * The image of one observation, and what is known of its quality.
 *
 * @param pixels the image
 * @param imager the method that made it
 * @param noiseLevel the δ that was used
 * @param quality what the values show of their own errors
 * @param notices what the protocol and the bound cost, and what the method has said
 * @param findings present for a method that offers {@link eit.lacuna.methods.Offer#INCLUSIONS}
 * @param observed the values that were imaged
 * @param completed the whole matrix, if the method needed it
 */
public record FrameImage(
    PixelImage pixels,
    Configured<Reconstruction> imager,
    double noiseLevel,
    Quality quality,
    List<Notice> notices,
    Optional<Findings> findings,
    Observation observed,
    Optional<MeasurementMatrix> completed) {

  /**
   * The centre of the pixel with the largest absolute value.
   *
   * @return a point in the mesh's coordinates
   */
  public Point peak() {
    return pixels.mesh().centroid(pixels.peak());
  }

  /**
   * Whether it shows anything; if not, its {@link #peak} means nothing.
   *
   * @return false if its frame looks like noise, all its values are 0, or it is a region
   */
  public boolean hasPeak() {
    return pixels.largest() != 0
        && !notices.contains(Screening.NO_SIGNAL)
        && !imager.offers(Offer.REGION);
  }

  /**
   * Whether the change at the peak conducts better or worse than the background. An image with no
   * sign takes that of the matrix's largest eigenvalue.
   *
   * @return conductive, resistive, or nothing if there is no peak or no telling
   */
  public String sign() {
    double value = pixels.at(pixels.peak());
    if (imager.offers(Offer.UNSIGNED_IMAGE)) {
      value =
          completed
              .map(whole -> Spectrum.of(whole.values()))
              .map(own -> -own.largest() - own.smallest())
              .orElse(0.0);
    }
    return !hasPeak() || imager.isAbsolute() || value == 0
        ? ""
        : value > 0 ? "conductive" : "resistive";
  }

  /** What a method says of noise is of no use, so only the mark is kept. */
  FrameImage markedAsNoise() {
    return new FrameImage(
        pixels,
        imager,
        noiseLevel,
        quality,
        List.of(Screening.NO_SIGNAL),
        findings,
        observed,
        completed);
  }

  /**
   * All that {@code lacuna reconstruct} would say of this frame alone.
   *
   * @return its {@link #notices}, and what its quality and its findings show
   */
  public List<Notice> diagnosis() {
    var diagnosis = new Diagnosis(imager);
    diagnosis.add(this);
    return diagnosis.notes();
  }

  /**
   * The reasons to distrust this image; empty if none is known.
   *
   * @return sentences for the user
   */
  public List<String> warnings() {
    return diagnosis().stream()
        .filter(Notice::isWarning)
        .map(each -> each.text(Wording.AS_WRITTEN))
        .toList();
  }
}
