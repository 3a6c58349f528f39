package eit.lacuna.formats;

import eit.lacuna.measurement.Layout;
import eit.lacuna.support.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Decides which rows and columns of a text table are data.
 *
 * <p>An empty row or column may be a spreadsheet's padding or a dead channel. It is kept where that
 * gives the table the shape of a matrix or of frames, and dropping it does not.
 */
final class TextGrid {

  private record Choice(List<Integer> rows, int from, int to) {
    NumericArray of(NumericArray table) {
      int stride = table.shape().get(1);
      int width = to - from;
      return table.view(
          List.of(rows.size(), width), i -> rows.get(i / width) * stride + from + i % width);
    }

    int plausibility() {
      int width = to - from;
      if (rows.size() == width) {
        return 3;
      }
      boolean stacked = width >= 6 && rows.size() % width == 0;
      return isFrame(width) || isFrame(rows.size()) ? 2 : stacked ? 1 : 0;
    }

    private static boolean isFrame(int length) {
      return length >= Layout.SHORTEST_FRAME
          && Arrays.stream(Layout.values())
              .anyMatch(layout -> layout.electrodesFor(length).isPresent());
    }
  }

  private final int width;
  private final BitSet filledRows = new BitSet();
  private final BitSet filledColumns = new BitSet();
  private int firstRow;
  private int rows;

  TextGrid(int width) {
    this.width = width;
  }

  void addRow(BitSet filled) {
    filledRows.set(rows++, !filled.isEmpty());
    filledColumns.or(filled);
  }

  /** A row that stays, though it shows nothing of which columns are in use. */
  void addBlankFrame() {
    filledRows.set(rows++);
  }

  void skipAllSoFar() {
    firstRow = rows;
    filledRows.clear();
    filledColumns.clear();
  }

  /** Whether the first column counts the rows, perhaps starting again for each matrix. */
  boolean startsWithCounter(NumericArray values) {
    int column = Math.max(0, filledColumns.nextSetBit(0));
    NumericArray table = filled(values);
    double[] first = table.column(column);
    if (filledColumns.cardinality() < 2 || first.length == 0 || first[0] != Math.rint(first[0])) {
      return false;
    }
    // So may the A of a table of electrodes, whose B, M and N follow before the first value.
    IntPredicate isWhole =
        next -> Arrays.stream(table.column(column + next)).allMatch(x -> x == Math.rint(x));
    if (column + 4 < width && IntStream.of(1, 2, 3).allMatch(isWhole) && !isWhole.test(4)) {
      return false;
    }
    if (first.length == 1) {
      return (first[0] == 0 || first[0] == 1)
          && !Choice.isFrame(width)
          && Choice.isFrame(width - 1);
    }
    return first[1] == first[0] + 1
        && IntStream.range(1, first.length)
            .allMatch(i -> first[i] == first[i - 1] + 1 || first[i] == first[0]);
  }

  /** The rows that are not empty, with every column. */
  NumericArray filled(NumericArray values) {
    return new Choice(filledRows.stream().boxed().toList(), 0, width).of(values);
  }

  NumericArray array(int indexColumns, List<String> header, String heading, NumericArray values) {
    int firstFilled = filledColumns.nextSetBit(0);
    int start = indexColumns == 0 ? 0 : firstFilled + indexColumns;
    if (firstFilled < 0 || filledColumns.nextSetBit(start) < 0) {
      throw new BadInputException("the text", "it holds no values", "Give a table of voltages.");
    }
    List<Integer> kept = filledRows.stream().boxed().toList();
    Choice best = new Choice(kept, filledColumns.nextSetBit(start), filledColumns.length());
    for (Choice choice : choices(start, best)) {
      // A square with empty edges is a matrix with dead electrodes, not a smaller one.
      if (choice.plausibility() > best.plausibility()
          || (choice.plausibility() == 3 && choice.rows().size() > best.rows().size() + 1)) {
        best = choice;
      }
    }
    List<String> names =
        header.size() < best.to() ? List.of() : header.subList(best.from(), best.to());
    return best.of(values).withHeader(names, heading);
  }

  /** The ways to keep empty rows and columns, those that keep fewest first. */
  private List<Choice> choices(int start, Choice tight) {
    List<List<Integer>> rowSets = new ArrayList<>(List.of(tight.rows()));
    List<Integer> all = IntStream.range(0, rows).boxed().toList();
    int top = filledRows.nextSetBit(0);
    int bottom = filledRows.length();
    for (int from = top; from >= Math.max(firstRow, top - FileLimits.MOST_PADDING); from--) {
      for (int to = bottom; to <= Math.min(rows, bottom + FileLimits.MOST_PADDING); to++) {
        rowSets.add(all.subList(from, to));
      }
    }
    List<Choice> choices = new ArrayList<>();
    int left = Math.max(start, tight.from() - FileLimits.MOST_PADDING);
    int right = Math.min(width, tight.to() + FileLimits.MOST_PADDING);
    for (List<Integer> rowSet : rowSets) {
      for (int from = tight.from(); from >= left; from--) {
        for (int to = tight.to(); to <= right; to++) {
          choices.add(new Choice(rowSet, from, to));
        }
      }
    }
    // The table as it stands comes first, because it is what the contract describes.
    choices.add(0, new Choice(all.subList(firstRow, rows), start, width));
    return choices;
  }
}
