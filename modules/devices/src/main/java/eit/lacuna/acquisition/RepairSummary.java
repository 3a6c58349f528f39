package eit.lacuna.acquisition;

import eit.lacuna.formats.Table;
import eit.lacuna.repair.Finding;
import eit.lacuna.repair.Repair;
import eit.lacuna.repair.Spell;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** What a user is told of a repair. */
final class RepairSummary {
  /** To replace more than this share of a recording is worth a warning. */
  private static final double MUCH = 0.1;

  final SpellList spells;
  final SpellList suspects;
  private final Repair repair;
  private final boolean hasLike;
  private final long replaced;
  private final long values;

  RepairSummary(Repair repair, boolean hasLike) {
    this.repair = repair;
    this.hasLike = hasLike;
    replaced = repair.replacedValues();
    values = (long) repair.raw().frames() * repair.raw().protocol().size();
    spells = new SpellList(repair.raw(), repair.faults());
    suspects = new SpellList(repair.raw(), repair.suspects());
  }

  String replaced() {
    String percent =
        Table.number(100.0 * replaced / values, 2)
            + (replaced > MUCH * values ? " %, a large share" : " %");
    return replaced + " of " + values + " values (" + percent + ")";
  }

  /**
   * Tells what was restored, and how well.
   *
   * @param outcome what becomes of the frames that cannot be restored
   * @param guesses whether channels that are never sound get values
   */
  void tell(Notices notes, String outcome, boolean guesses) {
    if (repair.raw().frames() < Repair.LEAST_FRAMES) {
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
      notes.add(RepairNotes.SUSPECTS.of(suspects.words(spell -> true, true), example));
    }
    warnOfGainChanges(notes);
    if (replaced > MUCH * values) {
      notes.add(RepairNotes.MUCH.of(replaced / (double) values));
    }
    Predicate<Finding> stated = fault -> fault.evidence() == eit.lacuna.repair.Evidence.STATED;
    if (repair.faults().stream()
        .filter(stated)
        .anyMatch(own -> !spells.isThroughout(own.spell()))) {
      notes.add(RepairNotes.ERROR_BARS.of());
    }
    spells.tell(
        notes,
        RepairNotes.RESTORED,
        spell -> spell.restored() && (guesses || !spells.isThroughout(spell)));
    List<Spell> lost = repair.spells().stream().filter(spell -> !spell.restored()).toList();
    if (!lost.isEmpty()) {
      int count = lost.stream().mapToInt(Spell::length).sum();
      notes.add(RepairNotes.LOST.of(count, SpellList.ranges(lost), outcome));
    }
    OptionalDouble error = repair.guessError();
    if (error.isPresent()) {
      String named = spells.words(spells::isThroughout, false).replace(" throughout", "");
      String words = named.isEmpty() ? repair.neverSound().count() + " channel(s)" : named;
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
}
