package eit.lacuna.imaging;

import eit.lacuna.formats.Table;
import java.util.List;
import java.util.Optional;

/**
 * Something that the user should know about a result.
 *
 * @param topic the same for all notes that differ only in their numbers, so that a series can say
 *     each once
 */
public record Note(String topic, boolean isWarning, String text) {
  /** The median and the largest of a series' expected errors; empty if they are NaN. */
  public static Optional<Note> onExpectedErrors(List<Double> errors) {
    List<String> sorted =
        errors.stream()
            .filter(error -> !error.isNaN())
            .sorted()
            .map(error -> Table.number(100 * error, 2) + " %")
            .toList();
    return Optional.of(sorted)
        .filter(all -> !all.isEmpty())
        .map(
            all ->
                new Note(
                    "expected",
                    false,
                    "expected error of the matrix: "
                        + (all.size() == 1
                            ? all.get(0)
                            : "median "
                                + all.get(all.size() / 2)
                                + ", largest "
                                + all.get(all.size() - 1))));
  }

  @Override
  public String toString() {
    return (isWarning ? "warning: " : "") + text;
  }
}
