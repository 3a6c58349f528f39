package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.util.Optional;

/**
 * The pipeline that suits a whole recording.
 *
 * @param reason why it is not the one that was asked about; empty if it is
 */
public record MethodChoice(Pipeline pipeline, Optional<String> reason) {
  /**
   * The given pipeline if every frame with a clear signal passes its checks, and else the
   * linearised method, with the penalty that the noise of the recording asks for. The command
   * chooses in the same way.
   */
  public static MethodChoice of(Pipeline pipeline, Recording recording, Part part) {
    Pipeline informed =
        pipeline.forDeviceOf(
            recording.inUnitsOf(pipeline.model.forward().measurements(), Notices.NONE));
    var screening = new Screening(informed, recording, recording.part(part));
    Suitability found = screening.suitability();
    return new MethodChoice(
        screening.regularised(found.pipeline(), Notices.NONE),
        found.reasons().stream().map(Notice::toString).reduce((a, b) -> a + ", and " + b));
  }
}
