package eit.lacuna.studies.tanks;

import eit.lacuna.imaging.FrameImage;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Raster;
import eit.lacuna.methods.Offer;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Findings;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The score of the Kuopio Tomography Challenge 2023: the mean of two structural similarities, of
 * the resistive masks and of the conductive masks. It is 1 for a perfect picture.
 */
final class ChallengeScore {
  /** The pictures' side, in pixels. */
  static final int SIDE = 256;

  /** The challenge's total is over so many targets. */
  private static final int TARGETS = 21;

  private static final double C1 = 1e-4;
  private static final double C2 = 9e-4;
  private static final double DEVIATION = 80;
  private static final int CUT = 160;

  /** The Gaussian window along one axis, renormalised at the picture's edge. */
  private static final Matrix WINDOW =
      Matrix.byRows(
          SIDE,
          SIDE,
          (i, row) -> {
            Arrays.setAll(
                row,
                j -> Math.abs(i - j) > CUT ? 0 : Math.exp(-Math.pow((i - j) / DEVIATION, 2) / 2));
            MathArrays.scaleInPlace(1 / StatUtils.sum(row), row);
          });

  private ChallengeScore() {}

  /** Of two pictures of {@link Findings} labels, listed row by row. */
  static double of(int[] labels, int[] truth) {
    return (similarity(labels, truth, Findings.RESISTIVE)
            + similarity(labels, truth, Findings.CONDUCTIVE))
        / 2;
  }

  /**
   * Of the inclusions that a method found, or else of its image cut at a share of the largest
   * value.
   */
  static double of(FrameImage image, double share, int[] truth) {
    if (image.findings().isPresent()) {
      var raster = new Raster(image.pixels().mesh(), SIDE);
      return of(raster.labels(image.findings().get().labels()), truth);
    }
    // An image with no sign gets that of the matrix's trace.
    double sign =
        image.imager().offers(Offer.UNSIGNED_IMAGE)
            ? -Math.signum(image.completed().orElseThrow().values().trace())
            : 1;
    return of(labels(image.pixels(), sign, share), truth);
  }

  /** Of a picture that shows only water. */
  static double ofBlank(int[] truth) {
    return of(new int[truth.length], truth);
  }

  /** The mean of some scores, times the challenge's number of targets. */
  static double total(DoubleStream scores) {
    return TARGETS * scores.average().orElseThrow();
  }

  /** The labels of a signed image, cut at a share of its largest value. */
  private static int[] labels(PixelImage image, double sign, double share) {
    return Arrays.stream(new Raster(image.mesh(), SIDE).of(image.normalised()))
        .mapToInt(
            x ->
                sign * x > share
                    ? Findings.CONDUCTIVE
                    : sign * x < -share ? Findings.RESISTIVE : Findings.BACKGROUND)
        .toArray();
  }

  private static double similarity(int[] first, int[] second, int label) {
    Matrix a = localMeans(at -> first[at] == label);
    Matrix b = localMeans(at -> second[at] == label);
    Matrix both = localMeans(at -> first[at] == label && second[at] == label);
    return IntStream.range(0, SIDE * SIDE)
        .mapToDouble(
            at -> {
              double x = a.get(at / SIDE, at % SIDE);
              double y = b.get(at / SIDE, at % SIDE);
              double covariance = both.get(at / SIDE, at % SIDE) - x * y;
              // A mask is its own square.
              return (2 * x * y + C1)
                  / (x * x + y * y + C1)
                  * (2 * covariance + C2)
                  / (x - x * x + y - y * y + C2);
            })
        .average()
        .orElseThrow();
  }

  private static Matrix localMeans(IntPredicate mask) {
    return WINDOW
        .times(Matrix.of(SIDE, SIDE, (i, j) -> mask.test(i * SIDE + j) ? 1 : 0))
        .times(WINDOW.transpose());
  }
}
