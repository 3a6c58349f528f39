package eit.lacuna.formats.internal;

import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.OutputFolder;
import eit.lacuna.support.StagedFolder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The {@code notes.csv} of a result folder: a line for each notice, with its figures in JSON. */
public final class NoteTable {
  /** The file's name. */
  public static final String FILE = "notes.csv";

  /** The names of the {@link #cells}. */
  public static final List<String> COLUMNS = List.of("code", "level", "subject", "figures", "text");

  private static final Notice.Kind IN_THE_WAY =
      Notice.warning(
          "notes-not-written",
          "is not Lacuna's own, so it is kept and the notes are not listed; ‹force› overwrites it");

  private NoteTable() {}

  /** A notice's line. */
  public static List<String> cells(Notice notice, String text) {
    return List.of(
        notice.code(),
        notice.isWarning() ? "warning" : "remark",
        notice.subject(),
        json(notice.figures()),
        text);
  }

  /**
   * Writes a table, unless the user keeps a file of that name there, as earlier releases allowed.
   */
  public static void write(Table table, OutputFolder target, StagedFolder staged, Notices notes) {
    try {
      target.requireFree(List.of(FILE));
    } catch (BadInputException taken) {
      notes.add(IN_THE_WAY.of().about(FILE));
      return;
    }
    AtomicFile.writeText(staged.resolve(FILE), table.toCsv());
  }

  private static String json(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> json(entry.getKey()) + ": " + json(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(NoteTable::json).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Notice clause) {
      return json(Map.of(clause.code(), clause.figures()));
    } else if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? Table.number(number.doubleValue(), 7) : "null";
    }
    return value.toString().isEmpty()
        ? "null"
        : value
            .toString()
            .chars()
            .mapToObj(
                c ->
                    c < ' ' || c == '"' || c == '\\'
                        ? String.format("\\u%04x", c)
                        : Character.toString(c))
            .collect(Collectors.joining("", "\"", "\""));
  }
}
