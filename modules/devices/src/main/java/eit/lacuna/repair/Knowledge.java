package eit.lacuna.repair;

import eit.lacuna.forward.ForwardModel;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a user knows beside the recording itself; each method gives a changed copy. */
public final class Knowledge {
  /** Nothing: the body is taken for a disk. */
  public static final Knowledge NONE =
      new Knowledge(List.of(), List.of(), List.of(), Optional.empty());

  final List<RawFrames> like;
  final List<Integer> bad;
  final List<Spell> spells;
  final Optional<Body> body;

  private Knowledge(
      List<RawFrames> like, List<Integer> bad, List<Spell> spells, Optional<Body> body) {
    this.like = like;
    this.bad = bad;
    this.spells = spells;
    this.body = body;
  }

  /** With a further sound recording of the same body, for electrodes that never work. */
  public Knowledge like(RawFrames sound) {
    return new Knowledge(
        Stream.concat(like.stream(), Stream.of(sound)).toList(), bad, spells, body);
  }

  /** With electrodes, counted from 0, that fail in every frame. */
  public Knowledge badElectrodes(List<Integer> electrodes) {
    return new Knowledge(like, List.copyOf(electrodes), spells, body);
  }

  /** With a further electrode that fails from one frame to another; all count from 0. */
  public Knowledge failing(int electrode, int first, int last) {
    return new Knowledge(
        like,
        bad,
        Stream.concat(spells.stream(), Stream.of(Spell.ofElectrode(first, last, electrode, true)))
            .toList(),
        body);
  }

  /**
   * With the electrodes at these angles on a disk, in radians. Any flat body of one conductivity
   * has the voltages of such a disk, since a conformal map changes none.
   */
  public Knowledge ring(List<Double> angles) {
    return new Knowledge(like, bad, spells, Optional.of(Body.ring(angles)));
  }

  /** With a model of the body, from which the physical prior is made. */
  public Knowledge model(ForwardModel reference) {
    return new Knowledge(
        like,
        bad,
        spells,
        Optional.of(Body.of(reference.measurements(), Sensitivity.of(reference))));
  }
}
