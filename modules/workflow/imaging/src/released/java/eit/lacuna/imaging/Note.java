package eit.lacuna.imaging;

import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Something that the user should know about a result.
 *
 * @param topic the same for all notes that differ only in their numbers, so that a series can say
 *     each once
 * @deprecated use {@link Notice}
 */
@Deprecated
public record Note(String topic, boolean isWarning, String text) {
  /** The median and the largest of a series' expected errors; empty if they are NaN. */
  public static Optional<Note> onExpectedErrors(List<Double> errors) {
    return Diagnosis.onExpectedErrors(errors).map(Note::of);
  }

  static Note of(Notice notice) {
    String topic = notice.code().startsWith("too-") ? "too little" : notice.code();
    return new Note(topic, notice.isWarning(), notice.text(Wording.AS_WRITTEN));
  }

  static List<Note> told(Consumer<Notices> teller) {
    List<Note> notes = new ArrayList<>();
    teller.accept(notice -> notes.add(of(notice)));
    return List.copyOf(notes);
  }

  Notice typed() {
    return new Notice.Kind(topic, isWarning, "{text}").of(text);
  }

  @Override
  public String toString() {
    return (isWarning ? "warning: " : "") + text;
  }
}
