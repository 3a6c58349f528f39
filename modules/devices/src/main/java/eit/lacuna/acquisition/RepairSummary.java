package eit.lacuna.acquisition;

import eit.lacuna.formats.Table;
import eit.lacuna.repair.Repair;
import eit.lacuna.repair.Spell;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.util.BitSet;
import java.util.OptionalDouble;

/** What a user is told of a repair. */
final class RepairSummary {
  /** To replace more than this share of a recording is worth a warning. */
  private static final double MUCH = 0.1;

  final SpellList spells;
  final SpellList suspects;
  private final Repair repair;
  private final boolean hasLike;

  RepairSummary(Repair repair, boolean hasLike) {
    this.repair = repair;
    this.hasLike = hasLike;
    spells = new SpellList(repair.raw(), repair.faults());
    suspects = new SpellList(repair.raw(), repair.suspects());
  }

  String replaced() {
    String percent = Table.number(100 * share(), 2) + (share() > MUCH ? " %, a large share" : " %");
    return repair.replacedValues() + " of " + values() + " values (" + percent + ")";
  }

  /**
   * Tells what was restored, and how well.
   *
   * @param outcome what becomes of the frames that cannot be restored
   * @param guesses whether channels that are never sound get values
   */
  void tell(Notices notes, String outcome, boolean guesses) {
    if (!repair.hasLearnt()) {
      notes.add(RepairNotes.FEW_FRAMES.of());
    }
    if (!repair.hasReciprocalPairs()) {
      notes.add(RepairNotes.NO_PAIRS.of());
    }
    if (repair.faults().isEmpty()) {
      notes.add(RepairNotes.SOUND.of());
    }
    if (!repair.suspects().isEmpty()) {
      Spell first = repair.suspects().get(0).spell();
      int electrode = first.electrode().orElseThrow() + 1;
      String example = electrode + ":" + (first.first() + 1) + "-" + (first.last() + 1);
      notes.add(RepairNotes.SUSPECTS.of(suspects.reasons(), example));
    }
    warnOfGainChanges(notes);
    if (share() > MUCH) {
      notes.add(RepairNotes.MUCH.of(share()));
    }
    if (repair.faults().stream()
        .anyMatch(
            fault ->
                fault.evidence() == eit.lacuna.repair.Evidence.STATED
                    && !spells.isThroughout(fault.spell()))) {
      notes.add(RepairNotes.ERROR_BARS.of());
    }
    spells
        .words(spell -> spell.restored() && (guesses || !spells.isThroughout(spell)))
        .ifPresent(words -> notes.add(RepairNotes.RESTORED.of(words)));
    BitSet lost = spells.framesWhere(spell -> !spell.restored());
    if (!lost.isEmpty()) {
      notes.add(RepairNotes.LOST.of(lost.cardinality(), SpellList.ranges(lost), outcome));
    }
    OptionalDouble error = repair.guessError();
    if (error.isPresent()) {
      String words =
          spells
              .words(spells::isThroughout)
              .map(text -> text.replace(" throughout", ""))
              .orElse(repair.neverSound().count() + " channel(s)");
      Notice.Kind guessed = hasLike ? RepairNotes.GUESSED_FROM_LIKE : RepairNotes.GUESSED;
      notes.add(guesses ? guessed.of(words, error.getAsDouble()) : RepairNotes.LEFT_OUT.of(words));
    }
  }

  void warnOfGainChanges(Notices notes) {
    if (!repair.gainChanges().isEmpty()) {
      String steps =
          ReadingNotes.firstFew(
              repair.gainChanges().entrySet(),
              step ->
                  "by " + Table.number(step.getValue(), 2) + " at frame " + (step.getKey() + 1));
      notes.add(RepairNotes.GAIN_CHANGES.of(steps));
    }
  }

  private long values() {
    return (long) repair.raw().frames() * repair.raw().protocol().size();
  }

  private double share() {
    return repair.replacedValues() / (double) values();
  }
}
