package eit.lacuna.reconstruction;

import eit.lacuna.mesh.Point;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * What a method that draws inclusions has found in one frame, beyond the image.
 *
 * @param labels gives {@link #BACKGROUND}, {@link #RESISTIVE} or {@link #CONDUCTIVE} at a point
 * @param inclusions the largest first
 * @param drift the relative change of the background's conductivity since the reference
 * @param misfit the share of the data, less the drift, that the inclusions do not explain
 * @param faultyChannels the measurements with far larger errors than the others, by their
 *     electrodes
 * @param doubts the reasons to distrust the inclusions; they hold no numbers of this frame
 */
public record Findings(
    ToIntFunction<Point> labels,
    List<Inclusion> inclusions,
    double drift,
    double misfit,
    List<String> faultyChannels,
    List<String> doubts) {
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
   */
  public record Inclusion(Point centre, double volume, double conductivity) {}
}
