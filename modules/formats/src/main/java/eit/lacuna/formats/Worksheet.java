package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.input.CharSequenceReader;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * A sheet of Excel's XLSX, which goes the way of a text table, with the same rules for headers and
 * labels.
 */
final class Worksheet {
  /** A workbook's XML is slow to parse, and its texts are held in memory. */
  static final long MOST_BYTES = 1L << 28;

  /** A whole number with more zeros at its end is written with an exponent. */
  private static final int MOST_ZEROS = 20;

  private final NavigableMap<Integer, String> lines = new TreeMap<>();

  /**
   * The column of each formula with no value. A program that writes formulas often does not work
   * them out.
   */
  private final List<Integer> uncalculated = new ArrayList<>();

  private int width;
  private long characters;

  /** The sheets of a workbook that have more than formatting. */
  static Variables readAll(Path file, Optional<DecimalMark> mark, Notices notes)
      throws IOException {
    Map<String, Variables> sheets = new LinkedHashMap<>();
    try (var workbook = new ReadableWorkbook(file.toFile())) {
      for (Sheet sheet : workbook.getSheets().toList()) {
        String name = sheet.getName();
        var own = new Worksheet();
        try (Stream<Row> rows = sheet.openStream()) {
          rows.forEach(own::add);
        }
        if (own.characters > 0 || !own.uncalculated.isEmpty()) {
          sheets.put(name, Variables.spooled(() -> own.table(name, mark, notes)));
        }
      }
    } catch (RuntimeException e) {
      throw e instanceof BadInputException refused ? refused : Damage.of("the workbook", e);
    }
    return Variables.ofFile(sheets);
  }

  private void add(Row row) {
    Stream<String> cells = row.stream().map(cell -> cell == null ? "" : textOf(cell));
    String line = StringUtils.stripEnd(cells.collect(Collectors.joining(";")), ";");
    lines.put(row.getRowNum(), line);
    width = Math.max(width, row.getCellCount());
    characters += line.length();
    Unpacking.requireWithin(characters, MOST_BYTES);
  }

  /**
   * A number is written with no decimal mark, as 5333E-3, so that it reads the same under either.
   */
  private String textOf(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal value)) {
      String text = Objects.requireNonNullElse(cell.getRawValue(), "");
      if (text.isEmpty() && cell.getType() == CellType.FORMULA) {
        uncalculated.add(cell.getColumnIndex());
      }
      return text.replaceAll("[;\"\\s]+", " ");
    }
    BigDecimal number = value.stripTrailingZeros();
    return number.scale() <= 0 && number.scale() > -MOST_ZEROS
        ? number.toPlainString()
        : number.unscaledValue() + "E" + -number.scale();
  }

  private NumericArray table(String name, Optional<DecimalMark> mark, Notices notes)
      throws IOException {
    if (!uncalculated.isEmpty()) {
      IntFunction<String> letters =
          column -> new CellAddress(0, column).toString().replace("1", "");
      List<String> columns = new TreeSet<>(uncalculated).stream().map(letters::apply).toList();
      String span = columns.get(0) + " to " + columns.get(columns.size() - 1);
      String named = columns.size() > 2 ? span : String.join(" and ", columns);
      notes.add(FileNotes.UNCALCULATED.of(uncalculated.size(), named, name));
    }
    Unpacking.requireWithin(lines.lastKey() * (width + 1L), MOST_BYTES);
    var text = new StringBuilder();
    // The file leaves out empty rows, which may be dead channels.
    for (int row = 1; row <= lines.lastKey(); row++) {
      String line = lines.getOrDefault(row, width == 1 ? "\"\"" : "");
      int padding = Math.max(0, width - 1 - StringUtils.countMatches(line, ';'));
      text.append(line).append(";".repeat(padding)).append('\n');
    }
    return TextReader.read(() -> new BufferedReader(new CharSequenceReader(text)), mark, notes);
  }
}
