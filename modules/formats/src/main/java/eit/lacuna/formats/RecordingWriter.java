package eit.lacuna.formats;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Output;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
  private final Output output;
  private final boolean isFolder;
  private final boolean keepsPersonalData;
  private final boolean personalFields;
  private final int frequencies;
  private final List<Path> folders;
  private final List<String> leftOut = new ArrayList<>();

  /**
   * Checks at once that the target can be written, so that no work is done in vain.
   *
   * @param data the files and folders of the recording
   * @param others further files that are read
   * @param force whether files that Lacuna did not write may be replaced
   * @param keepsPersonalData whether an instrument's header keeps the fields that can name a person
   * @throws BadInputException if the extension does not suit the data, or an input would be lost
   */
  public RecordingWriter(
      Path target,
      List<DataSource> data,
      List<Path> others,
      boolean force,
      boolean keepsPersonalData) {
    this.target = target;
    this.keepsPersonalData = keepsPersonalData;
    extension = Files.isDirectory(target) ? "" : Series.extensionOf(target);
    files = Series.expand(data, Notices.NONE);
    folders = data.stream().map(DataSource::file).filter(Files::isDirectory).toList();
    List<Path> inputs =
        Stream.concat(files.stream().map(DataSource::file), others.stream()).toList();
    isFolder = extension.isEmpty() && (Files.isDirectory(target) || !keepsTheFormat());
    if (isFolder) {
      List<String> names = files.stream().map(file -> nameOf(file.file())).toList();
      if (Set.copyOf(names).size() < names.size()) {
        throw new BadInputException(
            target, "two files of the series have one name", "End ‹out› in .csv, .mat or .npy.");
      }
      output = Output.folder(target, ".lacuna-repair.sha256", inputs, force);
      output.claim(Stream.concat(names.stream(), setups().keySet().stream()).toList());
    } else {
      output = Output.file(target, inputs, force);
    }
    InstrumentWriter first = isInstruments() ? new InstrumentWriter(files.get(0)) : null;
    frequencies = first == null ? 1 : first.frequencies;
    personalFields = first != null && first.hasPersonalFields();
    if (isInstruments() && !isFolder && !keepsTheFormat()) {
      String problem =
          files.size() > 1
              ? "a series of an instrument's files needs a folder"
              : "its extension names no known format";
      throw new BadInputException(
          target,
          problem,
          "End it in .csv, .mat or .npy, or as a single input ends; a folder has no extension.");
    }
  }

  /** Whether the instrument's own files are written, with their headers. */
  private boolean isInstruments() {
    return !MatrixWriter.EXTENSIONS.contains(extension);
  }

  /** The number of frequencies in what is written, of which only one is edited. */
  public int frequencies() {
    return frequencies;
  }

  /** {@return the variables, files and other parts of the input that the last copy lacks} */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** Whether the copy has blanks where the input can name a person. */
  public boolean blanksPersonalData() {
    return hasPersonalFields() && !keepsPersonalData;
  }

  /** Whether the copy has a header that can name a person. */
  public boolean hasPersonalFields() {
    return personalFields;
  }

  /** Where the copy waits to be published. */
  public Output output() {
    return output;
  }

  /** Drafts the array that the data gave, with the edits. */
  public void write(NumericArray array, Edits edits) {
    leftOut.clear();
    DataSource first = files.get(0);
    if (isFolder) {
      int frame = 0;
      for (DataSource file : files) {
        var writer = new InstrumentWriter(file);
        writer.write(output.draft(nameOf(file.file())), edits, frame, keepsPersonalData);
        frame += writer.frames();
      }
      Map<String, Path> setups = setups();
      setups.forEach(
          (name, file) -> AtomicFile.write(output.draft(name), out -> Files.copy(file, out)));

      Set<Path> copied = files.stream().map(DataSource::file).collect(Collectors.toSet());
      folders.stream()
          .flatMap(Series::filesOf)
          .filter(file -> !copied.contains(file))
          .map(RecordingWriter::nameOf)
          .filter(name -> !setups.containsKey(name))
          .sorted()
          .forEach(leftOut::add);
    } else if (isInstruments()) {
      new InstrumentWriter(first).write(output.draft(), edits, 0, keepsPersonalData);
    } else if (edits.isEmpty()
        && array.instrument().isEmpty()
        && keepsTheFormat()
        && Files.isRegularFile(first.file())) {
      AtomicFile.write(output.draft(), out -> Files.copy(first.file(), out));
    } else {
      AtomicFile.write(output.draft(), contentOf(array.with(edits), first));
    }
  }

  private AtomicFile.Content contentOf(NumericArray array, DataSource origin) {
    String variable = origin.variable();
    boolean sameKind = keepsTheFormat() && Files.isRegularFile(origin.file());
    if (sameKind && extension.equals("mat")) {
      DataFile data = DataFile.open(origin.file(), Optional.empty(), Notices.NONE);
      List<String> namesakes = new ArrayList<>(data.names());
      namesakes.removeIf(name -> !List.of("", name).contains(variable));
      namesakes.removeIf(
          name -> data.readable(name).filter(own -> own.shape().equals(array.shape())).isEmpty());
      String own = namesakes.size() == 1 ? namesakes.get(0) : variable;
      if (namesakes.size() == 1
          && own.matches("\\w+")
          && Mat5Reader.recognises(Texts.head(origin.file(), 128))) {
        return out -> Mat5Reader.copy(origin.file(), own, MatWriter.of(target, 1, i -> array), out);
      }
      data.allNames().filter(name -> !name.equals(own) && !name.isEmpty()).forEach(leftOut::add);
      return contentOf(target, own).apply(array);
    } else if (sameKind && !extension.equals("npy") && !isAllNumbers(origin.file(), array)) {
      leftOut.add("its lines and columns that are not voltages");
    }
    return contentOf(target, variable).apply(array);
  }

  /** Whether a text holds no more words than the array has values and column names. */
  private static boolean isAllNumbers(Path file, NumericArray array) {
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.mapToLong(RecordingWriter::wordsIn).sum()
          <= (long) array.size() + array.columnNames().size();
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  private static int wordsIn(String line) {
    String separator = Stream.of(";", "\t", ",").filter(line::contains).findFirst().orElse(" ");
    return new StringTokenizer(line, separator).countTokens();
  }

  /** Sciospec's files of settings that lie beside the frames, by name. */
  private Map<String, Path> setups() {
    return files.stream()
        .map(file -> Objects.requireNonNull(file.file().toAbsolutePath().getParent()))
        .distinct()
        .flatMap(Series::filesOf)
        .filter(file -> Series.extensionOf(file).equals("setup"))
        .collect(Collectors.toMap(RecordingWriter::nameOf, file -> file, (one, other) -> one));
  }

  /**
   * Gives the bytes of a file for other numbers in the shape of a recording.
   *
   * @param variable their name in a MAT file
   * @throws BadInputException at once if the extension names no format for arrays
   */
  public static Function<NumericArray, AtomicFile.Content> contentOf(Path target, String variable) {
    var writer = new MatrixWriter(target);
    return array -> writer.contentOf(variable, array);
  }

  private boolean keepsTheFormat() {
    return files.size() == 1 && extension.equals(Series.extensionOf(files.get(0).file()));
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
