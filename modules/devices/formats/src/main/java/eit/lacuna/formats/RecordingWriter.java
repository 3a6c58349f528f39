package eit.lacuna.formats;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.OutputFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.FilenameUtils;

/**
 * Writes a recording again with some new values, in the format of the target's extension.
 *
 * <p>CSV, TSV, TXT, MAT and NPY hold the array in its own order and shape. With the extension of an
 * instrument's file, every other byte stays as it was; a series of such files goes to a folder.
 */
public final class RecordingWriter {
  private final Path target;
  private final String extension;
  private final List<DataSource> files;
  private final boolean force;
  private final int frequencies;

  /**
   * Checks at once that the target can be written, so that no work is done in vain.
   *
   * @param data the files and folders of the recording
   * @param force whether files in a target folder that Lacuna did not write may be replaced
   * @throws BadInputException if the extension does not suit the data, or an input would be lost
   */
  public RecordingWriter(Path target, List<DataSource> data, boolean force) {
    this.target = target;
    this.force = force;
    extension = Files.isDirectory(target) ? "" : extensionOf(target);
    files = Series.expand(data, Notices.NONE);
    List<Path> inputs = files.stream().map(DataSource::file).toList();
    if (isFolder()) {
      List<String> names = inputs.stream().map(RecordingWriter::nameOf).toList();
      if (Set.copyOf(names).size() < names.size()) {
        throw new BadInputException(
            target, "two files of the series have one name", "End ‹out› in .csv, .mat or .npy.");
      }
      inputs.forEach(
          input -> AtomicFile.requireNoInput(target.resolve(nameOf(input)), List.of(input)));
      folder().requireFree(names);
    } else {
      AtomicFile.requireNoInput(target, inputs);
      AtomicFile.requireUnprotected(target);
    }
    frequencies = isInstruments() ? new InstrumentWriter(files.get(0)).frequencies : 1;
    if (isInstruments()) {
      if (!isFolder() && !keepsTheFormat()) {
        throw new BadInputException(
            target,
            files.size() > 1
                ? "a series of an instrument's files needs a folder"
                : "its extension names no known format",
            (files.size() > 1 ? "Give a folder without an extension" : "End it as the input ends")
                + ", or end it in .csv, .mat or .npy.");
      }
    }
  }

  /** Whether the instrument's own files are written, with their headers. */
  public boolean isInstruments() {
    return !ArrayWriter.EXTENSIONS.contains(extension);
  }

  /** The number of frequencies in what is written, of which only one is edited. */
  public int frequencies() {
    return frequencies;
  }

  /** Writes the array that the data gave, with the edits. */
  public void write(NumericArray array, Edits edits) {
    DataSource first = files.get(0);
    if (isFolder()) {
      try (var stage = folder().stage()) {
        int frame = 0;
        for (DataSource file : files) {
          var writer = new InstrumentWriter(file);
          writer.write(stage.resolve(nameOf(file.file())), edits, frame);
          frame += writer.frames();
        }
        stage.publish();
      }
    } else if (isInstruments()) {
      new InstrumentWriter(first).write(target, edits, 0);
    } else if (edits.isEmpty() && keepsTheFormat() && Files.isRegularFile(first.file())) {
      AtomicFile.write(target, out -> Files.copy(first.file(), out));
    } else {
      ArrayWriter.write(target, extension, array.with(edits), first, keepsTheFormat());
    }
  }

  /**
   * A writer for other numbers in the shape of a recording.
   *
   * @param variable their name in a MAT file
   * @throws BadInputException at once if the extension names no format for arrays
   */
  public static Consumer<NumericArray> ofArrays(Path target, String variable) {
    if (!ArrayWriter.EXTENSIONS.contains(extensionOf(target))) {
      throw new BadInputException(
          target,
          "its extension names no known format",
          "End it in .csv, .tsv, .txt, .mat or .npy.");
    }
    AtomicFile.requireUnprotected(target);
    return array ->
        ArrayWriter.write(
            target, extensionOf(target), array, new DataSource(target, variable), false);
  }

  private boolean isFolder() {
    return extension.isEmpty() && (Files.isDirectory(target) || !keepsTheFormat());
  }

  private boolean keepsTheFormat() {
    return files.size() == 1 && extension.equals(extensionOf(files.get(0).file()));
  }

  private OutputFolder folder() {
    return new OutputFolder(target, "repair", force, unused -> List.of());
  }

  private static String extensionOf(Path file) {
    return FilenameUtils.getExtension(nameOf(file).replace(':', '_')).toLowerCase(Locale.ROOT);
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
