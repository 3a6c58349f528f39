package eit.lacuna.sweeps;

import eit.lacuna.formats.NoteTable;
import eit.lacuna.support.AtomicFile;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is kept of a finished case.
 *
 * @param metrics by the names in {@link Metric#key}
 * @param notes lines of the {@link NoteTable}
 */
record Outcome(Map<String, Double> metrics, List<List<String>> notes) {
  private static final String END = "end";
  private static final String NOTE = "note";
  private static final Pattern STATUS = Pattern.compile("\"status\": \"([a-z-]+)\"");

  /** Why an outside method's answer could not be scored; empty if nothing failed. */
  Optional<String> failure() {
    return notes.stream()
        .filter(cells -> cells.get(0).equals(StudyNotes.UNUSABLE.code()))
        .flatMap(cells -> STATUS.matcher(cells.get(3)).results())
        .map(match -> match.group(1))
        .findFirst();
  }

  /** Hexadecimal keeps every bit, so a merge gives the same bytes as one run. */
  void write(Path file) {
    var text = new StringBuilder();
    metrics.forEach((name, value) -> text.append(name + " " + Double.toHexString(value) + "\n"));
    for (List<String> cells : notes) {
      text.append(
          cells.stream()
              .map(cell -> URLEncoder.encode(cell, StandardCharsets.UTF_8))
              .collect(Collectors.joining(" ", NOTE + " ", "\n")));
    }
    AtomicFile.writeText(file, text + END + "\n");
  }

  /** Empty for a case that is not finished, or whose file is damaged. */
  static Optional<Outcome> read(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      Map<String, Double> metrics = new HashMap<>();
      List<List<String>> notes = new ArrayList<>();
      for (String line : lines.subList(0, lines.indexOf(END))) {
        String[] parts = line.split(" ", 2);
        if (parts[0].equals(NOTE)) {
          notes.add(
              Stream.of(parts[1].split(" ", -1))
                  .map(cell -> URLDecoder.decode(cell, StandardCharsets.UTF_8))
                  .toList());
        } else {
          metrics.put(parts[0], Double.parseDouble(parts[1]));
        }
      }
      return metrics.isEmpty() && notes.isEmpty()
          ? Optional.empty()
          : Optional.of(new Outcome(metrics, notes));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException absentOrDamaged) {
      return Optional.empty();
    }
  }
}
