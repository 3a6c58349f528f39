package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.lang3.StringUtils;

/**
 * How a text file parts its cells and writes its numbers.
 *
 * @param separator a blank stands for any run of white space
 */
record TextDialect(char separator, DecimalMark mark) {
  private static final String PADDING =
      " \t\u00a0\u1680\u180e\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u200b\u202f\u205f\u3000\ufeff";
  private static final Pattern BLANKS = Pattern.compile("\\h+");
  private static final int CELLS_JUDGED = 300;

  /** The dialect in which most of a sample reads as numbers; a tie that matters is bad input. */
  static TextDialect detect(List<String> sample, Optional<DecimalMark> given) {
    Map<TextDialect, Integer> scores = new LinkedHashMap<>();
    for (char separator : ",;\t| ".toCharArray()) {
      for (DecimalMark mark : given.map(List::of).orElse(List.of(DecimalMark.values()))) {
        var dialect = new TextDialect(separator, mark);
        scores.put(dialect, sample.stream().mapToInt(dialect::score).sum());
      }
    }
    if (isOneColumnWithCommas(sample, given)) {
      return new TextDialect(';', DecimalMark.COMMA);
    }
    TextDialect first = Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
    var rival = new TextDialect(first.separator, DecimalMark.COMMA);
    if (first.mark == DecimalMark.POINT && Objects.equals(scores.get(first), scores.get(rival))) {
      // A point is a decimal point unless shown otherwise, but 1,234 may be either.
      Stream<String> cells = sample.stream().flatMap(line -> first.cells(line).stream());
      cells
          .filter(c -> c.contains(",") && first.mark.parse(c).isPresent())
          .forEach(TextDialect::refuse);
    }
    return first;
  }

  /** Lines such as 12,5 may be one number or two. */
  private static boolean isOneColumnWithCommas(List<String> sample, Optional<DecimalMark> given) {
    List<String> numeric =
        sample.stream().map(String::strip).filter(l -> l.matches("[-+]?\\d.*")).toList();
    List<String> pairs = numeric.stream().filter(line -> line.contains(",")).toList();
    if (pairs.isEmpty()
        || !numeric.stream().allMatch(l -> l.matches("[-+]?\\d+(,\\d+)?([eEdD][-+]?\\d+)?"))) {
      return false;
    }
    if (given.isPresent()) {
      return given.get() == DecimalMark.COMMA;
    }
    if (pairs.size() == numeric.size()
        && pairs.stream().noneMatch(l -> l.matches("-0,.*|.*,0\\d.*|.*[eEdD].*"))) {
      refuse(pairs.get(0));
    }
    return true;
  }

  private static void refuse(String cell) {
    throw new BadInputException(
        "'" + cell + "'",
        "its comma may or may not be a decimal mark",
        "Say which with ‹decimal comma› or ‹decimal point›.");
  }

  /** The cells of a line, unquoted and without padding. */
  List<String> cells(String line) {
    Stream<String> cells;
    if (separator == ' ') {
      cells = BLANKS.splitAsStream(line.strip().replace("\"", ""));
    } else if (line.indexOf('"') < 0) {
      cells = Arrays.stream(line.split("\\" + separator, -1));
    } else {
      var format = CSVFormat.DEFAULT.builder().setDelimiter(separator);
      try (var parser = CSVParser.parse(line, format.setIgnoreSurroundingSpaces(true).get())) {
        cells = parser.getRecords().get(0).stream();
      } catch (IOException | UncheckedIOException unbalancedQuotes) {
        cells = Stream.of(line);
      }
    }
    return cells.map(cell -> StringUtils.strip(cell, PADDING)).toList();
  }

  /** Numbers count for the dialect, and cells with digits that are no numbers against it. */
  private int score(String line) {
    return cells(line).stream()
        .filter(cell -> cell.chars().anyMatch(Character::isDigit))
        .limit(CELLS_JUDGED)
        .mapToInt(
            cell -> mark.parse(cell).isPresent() ? 1 : Character.isLetter(cell.charAt(0)) ? 0 : -1)
        .sum();
  }
}
