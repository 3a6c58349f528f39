package eit.lacuna.formats;

import eit.lacuna.support.Logbook;
import eit.lacuna.support.Notice;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** The {@code notes.csv} of a result folder: a line for each notice, with its figures in JSON. */
public final class NoteTable {
  /** The file's name. */
  public static final String FILE = "notes.csv";

  /** The names of the {@link #cells}. */
  public static final List<String> COLUMNS = List.of("code", "level", "subject", "figures", "text");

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

  /** The table of all that a book holds. */
  public static Table of(Logbook notes) {
    var table = new Table(COLUMNS);
    notes.all().forEach(note -> table.add(cells(note, notes.text(note))));
    return table;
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
        : '"' + StringEscapeUtils.escapeJson(value.toString()) + '"';
  }
}
