package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** Reads the two ZIP containers: NumPy's NPZ, by its arrays, and Excel's XLSX, by its sheets. */
final class ZipReader {
  private ZipReader() {}

  static Variables read(Path file, Optional<DecimalMark> mark, Notices notes) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      boolean workbook = zip.getEntry("xl/workbook.xml") != null;
      var entries =
          zip.stream().filter(each -> workbook || each.getName().endsWith(".npy")).toList();
      if (entries.isEmpty()) {
        String remedy = "Unpack it and give the folder, or save a spreadsheet as XLSX or CSV.";
        throw new BadInputException("the ZIP archive", "it is neither XLSX nor NPZ", remedy);
      }
      long size = (long) entries.stream().mapToDouble(ZipEntry::getSize).sum();
      Unpacking.requireWithin(size, workbook ? Worksheet.MOST_BYTES : Pipes.MOST_BYTES);
      Map<String, Variables> arrays = new LinkedHashMap<>();
      for (ZipEntry entry : entries) {
        ByteBuffer bytes = unpacked(zip, entry);
        if (!workbook) {
          String name = entry.getName().replaceFirst("\\.npy$", "").replace('/', '.');
          arrays.put(name, Variables.spooled(() -> NpyReader.read(bytes.slice(), notes)));
        }
      }
      return workbook ? Worksheet.readAll(file, mark, notes) : Variables.ofFile(arrays);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw Damage.of("the ZIP archive", e);
    }
  }

  /** An entry may hold more than it declares. */
  private static ByteBuffer unpacked(ZipFile zip, ZipEntry entry) throws IOException {
    ByteBuffer bytes = Spool.allocate((int) entry.getSize());
    try (InputStream in = zip.getInputStream(entry)) {
      IOUtils.readFully(Channels.newChannel(in), bytes);
      if (in.read() >= 0) {
        throw new ZipException("an entry does not have its declared size");
      }
    }
    return bytes.rewind();
  }
}
