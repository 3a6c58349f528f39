package eit.lacuna.sweeps;

import eit.lacuna.formats.NoteTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What is kept of a finished case.
 *
 * @param metrics by the names in {@link Metric#key}
 * @param notes lines of the {@link NoteTable}
 */
record Outcome(Map<String, Double> metrics, List<List<String>> notes) {
  private static final Pattern STATUS = Pattern.compile("\"status\": \"([a-z-]+)\"");

  /** Why an outside method's answer could not be scored; empty if nothing failed. */
  Optional<String> failure() {
    return notes.stream()
        .filter(cells -> cells.get(0).equals(StudyNotes.UNUSABLE.code()))
        .flatMap(cells -> STATUS.matcher(cells.get(3)).results())
        .map(match -> match.group(1))
        .findFirst();
  }
}
