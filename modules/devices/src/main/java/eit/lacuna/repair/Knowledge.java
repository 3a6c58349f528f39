package eit.lacuna.repair;

import eit.lacuna.forward.ForwardModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a user knows beside the recording itself; each method gives a changed copy. */
public final class Knowledge {
  /** Nothing: the body is taken for a disk. */
  public static final Knowledge NONE = new Knowledge(List.of(), List.of(), Optional.empty());

  final List<RawFrames> like;
  final List<Spell> spells;
  final Optional<Body> body;

  private Knowledge(List<RawFrames> like, List<Spell> spells, Optional<Body> body) {
    this.like = like;
    this.spells = spells;
    this.body = body;
  }

  /** With a further sound recording of the same body, for electrodes that never work. */
  public Knowledge like(RawFrames sound) {
    return new Knowledge(Stream.concat(like.stream(), Stream.of(sound)).toList(), spells, body);
  }

  /** With further electrodes, counted from 0, that fail in every frame. */
  public Knowledge badElectrodes(List<Integer> electrodes) {
    return with(electrodes.stream().map(e -> Spell.ofElectrode(0, Integer.MAX_VALUE, e, true)));
  }

  /** With a further electrode that fails from one frame up to another; all count from 0. */
  public Knowledge failing(int electrode, int first, int last) {
    return with(Stream.of(Spell.ofElectrode(first, last, electrode, true)));
  }

  /**
   * With the electrodes at these angles on a disk, in radians. Any flat body of one conductivity
   * has the voltages of such a disk, since a conformal map changes none.
   */
  public Knowledge ring(List<Double> angles) {
    return new Knowledge(like, spells, Optional.of(Body.ring(angles)));
  }

  /** With a model of the body, from which the physical prior is made. */
  public Knowledge model(ForwardModel reference) {
    return new Knowledge(like, spells, Optional.of(Body.of(reference)));
  }

  private Knowledge with(Stream<Spell> further) {
    return new Knowledge(like, Stream.concat(spells.stream(), further).toList(), body);
  }
}
