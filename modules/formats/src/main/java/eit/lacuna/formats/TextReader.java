package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.complex.Complex;

/**
 * Reads a table of numbers from CSV, TSV or whitespace text, as people and spreadsheets save it.
 */
final class TextReader {
  private static final int SAMPLE_LINES = 300;
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final int LONGEST_LINE = 1 << 26;
  private static final Pattern SKIPPED =
      Pattern.compile("(?is)[\\h\u001a]*|\\h*(#(?!N/?[AV]|[A-Z/0]+[!?])|%|//|sep=).*");
  private static final Pattern INDEX_NAME =
      Pattern.compile(
          "(?i)(index|idx|id|n[or]\\.?|#|row|frame|sample|t|time\\w*|unnamed: 0)(\\s*[(\\[].*)?");

  /** Up to a colon or an equals sign before a number, but not to the colon in a time of day. */
  private static final Pattern LABEL =
      Pattern.compile("[^,;\\t]{1,80}?(?:(?<=\\D)[:=]|[:=](?=\\h)|=)\\h*(?=[-+.\\d])");

  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d[\\d.]*");

  /** A header may name 1.5 kHz, but it seldom has so many decimals. */
  private static final Pattern MEASURED = Pattern.compile("\\d[.,]\\d{4}");

  private static final int LONGEST_HEADING = 1 << 12;

  /** Rows have labels, then numbers up to {@code end}, then remarks. */
  private record Body(int labels, int end) {}

  private final TextDialect dialect;
  private final Body body;
  private final Spool spool;
  private final TextGrid grid;

  private boolean started;
  private boolean remarks;
  private int skipped;
  private int namedIndices;
  private List<String> header = List.of();

  /** The doubt about the last line above the data, if there is one. */
  private Optional<Notice> doubt = Optional.empty();

  private final LogDamage damage;

  /**
   * The text, and the broken lines, since the last row. At the end of the file they are no frames.
   */
  private final List<TextRow> interruption = new ArrayList<>();

  private int pendingBroken;
  private int markers;
  private int rows;

  /** The number of rows, if a line above a table of electrodes states it. */
  private OptionalInt count = OptionalInt.empty();

  private TextReader(TextDialect dialect, List<TextRow> sample, Spool spool) {
    this.dialect = dialect;
    this.body = bodyOf(sample);
    this.spool = spool;
    this.damage = new LogDamage(body.labels(), body.end(), sample);
    this.grid = new TextGrid(body.end() - body.labels());
  }

  static NumericArray read(
      IOSupplier<BufferedReader> text, Optional<DecimalMark> mark, Notices notes)
      throws IOException {
    List<String> sample = sample(text);
    TextDialect dialect = TextDialect.detect(sample, mark);
    try (var in = text.get();
        var spool = new Spool()) {
      List<TextRow> rows = sample.stream().map(line -> TextRow.of(0, line, dialect)).toList();
      var reader = new TextReader(dialect, rows, spool);
      var heading = new StringBuilder();
      int number = 1;
      for (String line = in.readLine(); line != null; line = in.readLine(), number++) {
        if (!SKIPPED.matcher(line).matches()) {
          reader.take(TextRow.of(number, withoutLabel(line), dialect));
        }
        if (!reader.started && heading.length() < LONGEST_HEADING) {
          heading.append(line, 0, Math.min(line.length(), LONGEST_HEADING)).append('\n');
        }
      }
      return TextColumns.combined(reader.finish(heading.toString(), notes), notes);
    }
  }

  private static List<String> sample(IOSupplier<BufferedReader> text) throws IOException {
    List<String> lines = new ArrayList<>();
    try (var in = text.get()) {
      var line = new StringBuilder();
      for (int c = 0, total = 0; c >= 0 && lines.size() < SAMPLE_LINES; total++) {
        c = in.read();
        if (c == 0 || line.length() > LONGEST_LINE) {
          throw new BadInputException(
              "its format",
              "it is not text, MAT, NPY, NPZ, HDF5, XLSX or a known instrument's",
              "Export the voltages in one of those.");
        } else if (c >= 0 && c != '\n' && c != '\r') {
          line.append((char) c);
        } else {
          if (!SKIPPED.matcher(line).matches()) {
            lines.add(withoutLabel(line.toString()));
          }
          line.setLength(0);
          if (total > SAMPLE_CHARACTERS && lines.size() > 8) {
            break;
          }
        }
      }
    }
    return lines;
  }

  /** A label such as "frame 1 :" would otherwise share a cell with the first value. */
  private static String withoutLabel(String line) {
    Matcher label = LABEL.matcher(line);
    if (!label.lookingAt()) {
      return line;
    }
    String rest = line.substring(label.end());
    String sample = StringUtils.left(rest, 2000);
    long numbers = NUMBER.matcher(sample).results().count();
    long letters = sample.chars().filter(Character::isLetter).count();
    boolean isProse = letters >= FileLimits.MOST_LETTERS * sample.length();
    return numbers < FileLimits.FEWEST_LABELLED || isProse ? line : rest;
  }

  /** The form of row that holds most of the numbers. */
  private static Body bodyOf(List<TextRow> sample) {
    Map<Body, Long> numbers = new LinkedHashMap<>();
    for (TextRow row : sample) {
      if (!row.numbersTheColumns()) {
        int labels = row.labelsBefore(row.end());
        numbers.merge(new Body(labels, row.end()), row.numbersFrom(labels), Long::sum);
      }
    }
    if (numbers.values().stream().allMatch(count -> count == 0)) {
      throw new BadInputException(
          "the text",
          "it holds no rows of numbers alone",
          "Give a table of plain numbers such as -1.5e-3, with no units, brackets or trailing signs.");
    }
    return Collections.max(numbers.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private void take(TextRow row) throws IOException {
    long texts = row.textsFrom(body.labels()) - row.textsFrom(body.end());
    boolean text =
        texts >= Math.max(1, row.numbersFrom(body.labels()))
            || (row.textsFrom(0) > 0 && row.numbersFrom(0) < 2 && row.width() < body.end());
    if (row.isEmpty()) {
      if (interruption.isEmpty()) {
        append(row);
      }
    } else if (isCount(row)) {
      if (count.isPresent() && started) {
        throw new BadInputException(
            "line " + row.line(),
            "it is a second count, as if another survey began",
            "Save each survey in a file of its own, and give them as a series.");
      }
      grid.skipAllSoFar();
      count = OptionalInt.of(Integer.parseInt(row.cells().get(0)));
    } else if (!started && (text || row.numbersTheColumns() || isTitle(row) || isUnits(row))) {
      skipped++;
      grid.skipAllSoFar();
      requireIndicesFirst(row);
      doubt = doubtAbout(row);
      // A line of units may follow the names.
      List<String> cells = row.cells().stream().skip(body.labels()).toList();
      if (!cells.isEmpty() && Set.copyOf(row.cells()).size() > Set.copyOf(header).size()) {
        header = cells;
      }
      if (!(damage.isMarker(row) && damage.isWide())) {
        int named = (int) cells.stream().takeWhile(INDEX_NAME.asMatchPredicate()).count();
        namedIndices = Math.max(namedIndices, named);
      }
    } else if ((text && row.numbersFrom(0) == 0 && (body.end() > 1 || !hasDigits(row)))
        || damage.isMarker(row)) {
      if (started) {
        interruption.add(row);
      }
      skipped++;
    } else if (damage.isBroken(row)) {
      pendingBroken += started ? 1 : 0;
    } else {
      resume();
      started = true;
      remarks |= row.textsFrom(body.end()) > 0;
      append(checked(damage.mended(row)));
      rows++;
    }
  }

  private boolean isCount(TextRow row) {
    return (!started || (count.isPresent() && rows >= count.getAsInt()))
        && body.end() >= 5
        && body.end() < FileLimits.SHORTEST_LOG_LINE
        && CountedTable.isCount(row);
  }

  /** A broken line keeps its place as a row of NaN, so that the later ones keep their numbers. */
  private void resume() throws IOException {
    if (!interruption.isEmpty()) {
      damage.addBreak(rows, interruption.get(0));
      markers += interruption.size();
      interruption.clear();
    }
    for (; pendingBroken > 0; pendingBroken--, rows++) {
      for (int column = body.labels(); column < body.end(); column++) {
        spool.add(Double.NaN, 0, false);
      }
      grid.addBlankFrame();
    }
  }

  /** In a narrow table one spoilt value makes a row look like a header. */
  private Optional<Notice> doubtAbout(TextRow header) {
    return IntStream.range(body.labels(), header.width() == body.end() ? body.end() : 0)
        .filter(column -> header.values().get(column).isEmpty())
        .mapToObj(header.cells()::get)
        .filter(cell -> MEASURED.matcher(cell).find())
        .findFirst()
        .map(cell -> FileNotes.DOUBTFUL_HEADER.of(header.line(), quoted(cell)));
  }

  private static String quoted(String cell) {
    return StringUtils.left(cell, 40).replaceAll("\\p{Cc}", "?");
  }

  private void requireIndicesFirst(TextRow header) {
    if (header.width() < body.end() || dialect.separator() == ' ') {
      return;
    }
    boolean amongValues = false;
    for (String cell : header.cells().subList(body.labels(), body.end())) {
      amongValues |= !cell.isEmpty() && !INDEX_NAME.matcher(cell).matches();
      if (amongValues && cell.matches("(?i)index|frame|time")) {
        String problem = "the column '" + cell + "' stands among the voltages";
        throw new BadInputException("line " + header.line(), problem, "Move it to the front.");
      }
    }
  }

  /** A title that a spreadsheet padded with empty cells, above rows with labels. */
  private static boolean isTitle(TextRow row) {
    return row.textsFrom(0) > 0 && row.cells().stream().skip(1).allMatch(String::isEmpty);
  }

  /** Dashes below a header stand for units, not for missing values. */
  private boolean isUnits(TextRow row) {
    return skipped > 0 && row.cells().stream().allMatch(cell -> cell.matches("[-–—]*"));
  }

  private static boolean hasDigits(TextRow row) {
    return row.cells().get(0).chars().anyMatch(Character::isDigit);
  }

  private TextRow checked(TextRow row) {
    int lastText = row.labelsBefore(body.end());
    if (lastText > body.labels()) {

      throw new BadInputException(
          "line " + row.line() + ", column " + lastText,
          "'" + quoted(row.cells().get(lastText - 1)) + "' is not a number",
          "Correct it, or write nan for a missing value.");
    }
    if (row.width() < body.end() || row.numbersFrom(body.end()) > 0) {
      throw new BadInputException(
          "line " + row.line(),
          "it has " + row.width() + " cells where the other lines have " + body.end(),
          "Check whether the file is truncated; write nan for a missing value.");
    }
    return row;
  }

  private void append(TextRow row) throws IOException {
    BitSet filled = new BitSet();
    for (int column = body.labels(); column < body.end(); column++) {
      boolean present = column < row.width() && !row.cells().get(column).isEmpty();
      Complex value = present ? row.values().get(column).orElseThrow() : new Complex(Double.NaN);
      filled.set(column - body.labels(), present);
      boolean complex = !value.isNaN() && row.cells().get(column).matches(".*[ijIm]\\)?");
      spool.add(value.getReal(), value.getImaginary(), complex);
    }
    grid.addRow(filled);
  }

  private NumericArray finish(String heading, Notices notes) throws IOException {
    damage.excess(rows).ifPresent(this::checked);
    NumericArray values = spool.frames(List.of(body.end() - body.labels()));
    if (rows < count.orElse(0)) {
      throw Damage.of(
          "the table",
          "it has " + rows + " rows, and the line above them counts " + count.getAsInt());
    }
    Optional<NumericArray> counted =
        count.isPresent() && header.isEmpty()
            ? CountedTable.of(grid.filled(values))
            : Optional.empty();
    int indices =
        counted.isPresent() ? 1 : Math.max(namedIndices, grid.startsWithCounter(values) ? 1 : 0);
    if (skipped > markers) {
      notes.add(FileNotes.SKIPPED_LINES.of(skipped - markers));
    }
    if (markers > 0) {
      notes.add(FileNotes.SKIPPED_MARKERS.of(markers));
    }
    doubt.ifPresent(notes::add);
    damage.tell(notes);
    if (indices + body.labels() > 0) {
      notes.add(FileNotes.SKIPPED_COLUMNS.of(indices + body.labels()));
    }
    if (remarks) {
      notes.add(FileNotes.SKIPPED_REMARKS.of(body.end()));
    }
    if (dialect.mark() == DecimalMark.COMMA) {
      notes.add(FileNotes.DECIMAL_COMMA.of());
    }
    return counted.orElseGet(() -> grid.array(indices, header, heading, values));
  }
}
