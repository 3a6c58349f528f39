package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.ScratchFolder;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Reads the two ZIP containers: NumPy's NPZ, by its arrays, and Excel's XLSX, by its sheets. */
final class ZipReader {
  /** A workbook's XML is slow to parse, and its texts are held in memory. */
  private static final long MOST_WORKBOOK_BYTES = 1L << 28;

  private static final int MOST_COLUMNS = 16_384;

  /** A whole number with more zeros at its end is written with an exponent. */
  private static final int MOST_ZEROS = 20;

  private ZipReader() {}

  static Variables read(Path file, Optional<DecimalMark> mark, Notices notes) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      boolean workbook = zip.getEntry("xl/workbook.xml") != null;
      List<? extends ZipEntry> entries =
          zip.stream().filter(entry -> workbook || entry.getName().endsWith(".npy")).toList();
      if (entries.isEmpty()) {
        throw new BadInputException(
            "the ZIP archive",
            "it is neither XLSX nor NPZ",
            "Unpack it and give the folder, or save a spreadsheet as XLSX or CSV.");
      }
      long limit = workbook ? MOST_WORKBOOK_BYTES : Pipes.MOST_BYTES;
      Unpacking.requireWithin((long) entries.stream().mapToDouble(ZipEntry::getSize).sum(), limit);
      Map<String, Stored> arrays = new LinkedHashMap<>();
      for (ZipEntry entry : entries) {
        // An entry may hold more than it declares.
        try (InputStream in =
            BoundedInputStream.builder()
                .setInputStream(zip.getInputStream(entry))
                .setMaxCount(Math.max(0, entry.getSize()) + 1)
                .get()) {
          if (!workbook) {
            arrays.put(
                entry.getName().replaceFirst("\\.npy$", "").replace('/', '.'),
                Unpacking.asFile(
                    in, "array", own -> alone(entry.getName(), () -> NpyReader.read(own, notes))));
          } else if (Unpacking.copy(in, OutputStream.nullOutputStream(), limit)
              != entry.getSize()) {
            throw new ZipException("an entry does not have its declared size");
          }
        }
      }
      return Variables.of(workbook ? sheets(file, mark, notes) : arrays);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw DataFile.damaged("the ZIP archive", e);
    }
  }

  /** Bad input comes up only when this array is asked for. */
  private static Stored.Numbers alone(String name, IOSupplier<NumericArray> reading)
      throws IOException {
    try {
      NumericArray array = reading.get();
      return new Stored.Numbers(() -> array);
    } catch (BadInputException refused) {
      return new Stored.Numbers(
          () -> {
            throw refused.in(name);
          });
    }
  }

  /** A sheet goes the way of a text table, with the same rules for headers and labels. */
  private static Map<String, Stored> sheets(Path file, Optional<DecimalMark> mark, Notices notes)
      throws IOException {
    Map<String, Stored> sheets = new LinkedHashMap<>();
    try (var workbook = new ReadableWorkbook(file.toFile());
        var scratch = ScratchFolder.create()) {
      Path text = scratch.path().resolve("sheet");
      for (Sheet sheet : workbook.getSheets().toList()) {
        List<Notice> said = new ArrayList<>();
        int width = survey(sheet, said::add);
        if (width == 0) {
          continue;
        }
        write(sheet, width, text);
        Stored.Numbers stored =
            alone("sheet '" + sheet.getName() + "'", () -> TextReader.read(text, mark, said::add));
        sheets.put(
            sheet.getName(),
            new Stored.Numbers(
                () -> {
                  said.forEach(notes::add);
                  return stored.array().get();
                }));
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw DataFile.damaged("the workbook", e);
    }
    return sheets;
  }

  /**
   * The sheet's width, or 0 if it has nothing but formatting. A program that writes formulas often
   * does not work them out.
   */
  private static int survey(Sheet sheet, Notices notes) throws IOException {
    int width = 0;
    boolean isEmpty = true;
    SortedMap<Integer, Integer> uncalculated = new TreeMap<>();
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        width = Math.max(width, row.getCellCount());
        for (Cell cell : row.stream().filter(Objects::nonNull).toList()) {
          isEmpty &= cell.getType() == CellType.EMPTY;
          if (cell.getType() == CellType.FORMULA
              && Objects.requireNonNullElse(cell.getRawValue(), "").isEmpty()) {
            uncalculated.merge(cell.getColumnIndex(), 1, Integer::sum);
          }
        }
      }
    }
    if (!uncalculated.isEmpty()) {
      List<String> columns =
          uncalculated.keySet().stream()
              .map(column -> new CellAddress(0, column).toString().replace("1", ""))
              .toList();
      notes.add(
          FileNotes.UNCALCULATED.of(
              uncalculated.values().stream().mapToInt(count -> count).sum(),
              columns.size() > 2
                  ? columns.get(0) + " to " + columns.get(columns.size() - 1)
                  : String.join(" and ", columns),
              sheet.getName()));
    }
    return isEmpty ? 0 : Math.min(MOST_COLUMNS, width);
  }

  private static void write(Sheet sheet, int width, Path text) throws IOException {
    try (Stream<Row> rows = sheet.openStream();
        var out = Files.newBufferedWriter(text)) {
      int written = 0;
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); written++) {
        Row row = each.next();
        Unpacking.requireWithin((long) row.getRowNum() * (width + 1), MOST_WORKBOOK_BYTES);
        // The file leaves out empty rows, which may be dead channels.
        for (; written + 1 < row.getRowNum(); written++) {
          out.write(";".repeat(width - 1) + (width == 1 ? "\"\"\n" : "\n"));
        }
        for (int column = 0; column < width; column++) {
          Optional<Cell> cell =
              column < row.getCellCount() ? row.getOptionalCell(column) : Optional.empty();
          out.write(cell.map(ZipReader::textOf).orElse("").replaceAll("[;\"\\s]+", " "));
          out.write(column < width - 1 ? ';' : '\n');
        }
      }
    }
  }

  /**
   * A number is written with no decimal mark, as 5333E-3, so that it reads the same under either.
   */
  private static String textOf(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal value)) {
      return Objects.requireNonNullElse(cell.getRawValue(), "");
    }
    BigDecimal number = value.stripTrailingZeros();
    return number.scale() <= 0 && number.scale() > -MOST_ZEROS
        ? number.toPlainString()
        : number.unscaledValue() + "E" + -number.scale();
  }
}
