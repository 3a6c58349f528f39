package eit.lacuna.repair;

import eit.lacuna.forward.ForwardModel;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a user knows beside the recording itself; each method gives a changed copy. */
public final class Knowledge {
  /** Nothing: the body is taken for a disk. */
  public static final Knowledge NONE = new Knowledge(List.of(), List.of(), Optional.empty());

  final List<RawFrames> like;
  final List<Integer> bad;
  final Optional<Body> body;

  private Knowledge(List<RawFrames> like, List<Integer> bad, Optional<Body> body) {
    this.like = like;
    this.bad = bad;
    this.body = body;
  }

  /** With a further sound recording of the same body, for electrodes that never work. */
  public Knowledge like(RawFrames sound) {
    return new Knowledge(Stream.concat(like.stream(), Stream.of(sound)).toList(), bad, body);
  }

  /** With electrodes, counted from 0, that fail in every frame. */
  public Knowledge badElectrodes(List<Integer> electrodes) {
    return new Knowledge(like, List.copyOf(electrodes), body);
  }

  /** With a model of the body, from which the physical prior is made. */
  public Knowledge model(ForwardModel reference) {
    return new Knowledge(
        like, bad, Optional.of(Body.of(reference.measurements(), Sensitivity.of(reference))));
  }
}
