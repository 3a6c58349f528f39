package eit.lacuna.sweeps;

import static java.nio.charset.StandardCharsets.UTF_8;

import eit.lacuna.formats.NoteTable;
import eit.lacuna.support.AtomicFile;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is kept of a finished case.
 *
 * @param status {@link #OK}, or why an outside method's answer could not be scored
 * @param metrics by the names in {@link Metric#key}
 * @param notes lines of the {@link NoteTable}
 */
record Outcome(String status, Map<String, Double> metrics, List<List<String>> notes) {
  static final String OK = "ok";
  private static final String END = "end";

  boolean hasWarning() {
    return notes.stream().anyMatch(cells -> cells.get(1).equals("warning"));
  }

  boolean failed() {
    return !status.equals(OK);
  }

  /** A number's text keeps every bit, so a merge gives the same bytes as one run. */
  void write(Path file) {
    var text = new StringBuilder(status + "\n");
    metrics.forEach((name, value) -> text.append(name + " " + value + "\n"));
    for (List<String> cells : notes) {
      text.append(
          String.join(" ", cells.stream().map(cell -> URLEncoder.encode(cell, UTF_8)).toList())
              + "\n");
    }
    AtomicFile.writeText(file, text + END + "\n");
  }

  /** Empty for a case that is not finished, or whose file is damaged. */
  static Optional<Outcome> read(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      var outcome = new Outcome(lines.get(0), new HashMap<>(), new ArrayList<>());
      for (String line : lines.subList(1, lines.indexOf(END))) {
        String[] cells = line.split(" ", -1);
        if (cells.length == NoteTable.COLUMNS.size()) {
          outcome.notes.add(Stream.of(cells).map(cell -> URLDecoder.decode(cell, UTF_8)).toList());
        } else {
          outcome.metrics.put(cells[0], Double.parseDouble(cells[1]));
        }
      }
      return Optional.of(outcome);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException absentOrDamaged) {
      return Optional.empty();
    }
  }
}
