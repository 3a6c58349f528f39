package eit.lacuna.reconstruction;

import eit.lacuna.mesh.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a method that draws inclusions has found in one frame, beyond the image.
 *
 * @param labels gives {@link #BACKGROUND}, {@link #RESISTIVE} or {@link #CONDUCTIVE} at a point
 * @param inclusions the largest first
 * @param drift the relative change of the background's conductivity since the reference
 * @param misfit the share of the data, less the drift, that the inclusions do not explain
 * @param faultyChannels the measurements with far larger errors than the others, by their
 *     electrodes
 */
public record Findings(
    ToIntFunction<Point> labels,
    List<Inclusion> inclusions,
    double drift,
    double misfit,
    List<String> faultyChannels) {
  /** The label of the background. */
  public static final int BACKGROUND = 0;

  /** The label of what conducts worse than the background. */
  public static final int RESISTIVE = 1;

  /** The label of what conducts better. */
  public static final int CONDUCTIVE = 2;

  /**
   * One inclusion, in the mesh's units.
   *
   * @param volume its area in 2D
   * @param conductivity over the background's
   * @param centreError the standard deviation of each coordinate of the centre
   * @param volumeError that of the volume
   * @param probability that the frame needs this inclusion, by the evidence with and without it
   */
  public record Inclusion(
      Point centre,
      double volume,
      double conductivity,
      Point centreError,
      double volumeError,
      double probability) {
    /** Whether the evidence for it is weak, at under 19 to 1. */
    public boolean isDoubtful() {
      return probability < 0.95;
    }

    /** That of a disk or a ball of its size. */
    public double radius(int dimension) {
      return dimension == 2 ? Math.sqrt(volume / Math.PI) : Math.cbrt(volume * 3 / (4 * Math.PI));
    }

    /** The centre's first coordinates with their errors, to the digits that those support. */
    public String place(int dimension) {
      return IntStream.range(0, dimension)
          .mapToObj(axis -> withError(centre.along(axis), centreError.along(axis)))
          .collect(Collectors.joining(", ", "(", ")"));
    }

    /** The volume, likewise. */
    public String size() {
      return withError(volume, volumeError);
    }

    /** What a picture says of it. */
    public String label(int dimension) {
      return (isDoubtful() ? "doubtful, " : "") + (dimension == 2 ? "area " : "volume ") + size();
    }

    /** The error is rounded up to one digit, so that it never looks smaller than it is. */
    private static String withError(double value, double error) {
      BigDecimal shown = BigDecimal.valueOf(error).round(new MathContext(1, RoundingMode.UP));
      return BigDecimal.valueOf(value)
              .setScale(shown.scale(), RoundingMode.HALF_EVEN)
              .toPlainString()
          + " ± "
          + shown.toPlainString();
    }
  }
}
