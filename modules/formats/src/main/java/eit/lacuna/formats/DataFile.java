package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Names;
import eit.lacuna.support.Notices;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A file of numbers, whose format is told by its content: an {@link InstrumentFormat}, text, NPY,
 * NPZ, MAT, HDF5 or XLSX, perhaps packed by gzip. Most of these hold named variables.
 */
public final class DataFile {
  private static final Lazy<List<InstrumentFormat>> INSTRUMENTS = new Lazy<>();

  private static final int SHOWN = 20;

  private final Path path;
  private final Variables variables;
  private final List<String> names;

  private final Notices notes;

  private DataFile(Path path, Variables variables, Notices notes) {
    this.notes = notes;
    this.path = path;
    this.variables = variables;
    this.names = has("") ? List.of("") : variables.listed();
  }

  /**
   * Opens a file, a pipe, or standard input for the name "-". A pipe is read anew each time.
   *
   * @param mark the decimal mark of a text file, or empty to work it out
   * @param notes is told what was skipped or assumed
   */
  public static DataFile open(Path path, Optional<DecimalMark> mark, Consumer<String> notes) {
    Pipes pipes = Pipes.current();
    Optional<NumericArray> handed = pipes.handed(path);
    if (handed.isPresent()) {
      return new DataFile(path, Variables.of(handed.get()), Notices.of(notes).about(path));
    }
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      boolean piped =
          DataSource.isStandardInput(path) || (Files.exists(path) && !Files.isRegularFile(path));
      Notices named = Notices.of(notes).about(path);
      Path file = piped ? pipes.copyOf(path) : path;
      Unpacking.requireWithin(piped ? Files.size(file) : 0, Pipes.MOST_BYTES);
      return new DataFile(path, variables(file, false, mark, named), named);
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    } catch (BadInputException e) {
      throw e.in(path);
    } finally {
      Reference.reachabilityFence(pipes);
    }
  }

  private static Variables variables(
      Path path, boolean unpacked, Optional<DecimalMark> mark, Notices notes) throws IOException {
    ByteBuffer bytes = Spool.mapStart(path).order(ByteOrder.LITTLE_ENDIAN);
    String start = Spool.start(bytes, 2048);
    if (start.isEmpty()) {
      throw new BadInputException("the file", "it is empty", "Give a file with measurements.");
    } else if (start.startsWith("\u001f\u008b") && !unpacked) {
      return Unpacking.gunzipped(path, bytes, inner -> variables(inner, true, mark, notes));
    }
    OtherFiles.refuseMeshes(start, bytes);
    for (InstrumentFormat format : INSTRUMENTS.get(() -> InstrumentFormat.catalogue().all())) {
      List<NumericArray> recordings =
          format.read(path, bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN), notes);
      if (!recordings.isEmpty()) {
        return ofInstrument(path, recordings, notes);
      }
    }
    if (start.startsWith(NpyReader.MAGIC)) {
      return Variables.of(NpyReader.read(path, notes));
    } else if (start.startsWith(HdfReader.MAGIC) || start.startsWith(HdfReader.MAGIC, 512)) {
      return HdfReader.read(path, notes);
    } else if (start.startsWith("PK\3\4")) {
      return ZipReader.read(path, mark, notes);
    } else if (Mat5Reader.recognises(start)) {
      return Mat5Reader.read(path);
    } else if (OctaveReader.START.matcher(start).lookingAt()) {
      return OctaveReader.read(path);
    }
    OtherFiles.refuseUnread(start, bytes);
    Optional<UnifiedFile> unified = UnifiedFile.read(path);
    if (unified.isPresent()) {
      return Variables.of(unified.get().frame(notes));
    }
    boolean versionFour =
        path.toString().toLowerCase(Locale.ROOT).endsWith(".mat") && start.contains("\0");
    return versionFour ? Mat4Reader.read(path) : Variables.of(TextReader.read(path, mark, notes));
  }

  private static Variables ofInstrument(Path path, List<NumericArray> recordings, Notices notes)
      throws IOException {
    if (Files.size(path) > Integer.MAX_VALUE) {
      throw new BadInputException(
          "the recording",
          "it is over the limit of 2 GB",
          "Split it, and give the parts as a series.");
    }
    Variables variables = Variables.of(recordings.get(0));
    int count = recordings.size();
    for (int i = 0; count > 1 && i <= count; i++) {
      int named = i;
      variables.all.put(
          i == 0 ? "" : String.valueOf(i),
          () -> {
            notes.add(
                FileNotes.SEVERAL_RECORDINGS.of(count, Math.max(1, named), named == 0 ? 2 : ""));
            return recordings.get(Math.max(0, named - 1));
          });
    }
    return variables;
  }

  /** The names of the numeric variables; the one empty name for a file that has no names. */
  public List<String> names() {
    return names;
  }

  /** The names of all variables, numeric or not, and of the numeric parts of those with parts. */
  Stream<String> allNames() {
    return Stream.concat(variables.stored.stream(), names.stream()).distinct();
  }

  /** Every name of numbers or text, also those that pick an element. */
  Stream<String> everyName() {
    return Stream.concat(variables.all.keySet().stream(), variables.texts.keySet().stream());
  }

  /** The short text of that name; "?" if it holds something that is neither that nor numbers. */
  Optional<String> text(String name) {
    return Optional.ofNullable(variables.texts.get(name));
  }

  /** The names of the arrays that are the nodes and the cells of a mesh, and so no voltages. */
  public Set<String> meshArrays() {
    Map<String, NumericArray> arrays = new LinkedHashMap<>();
    for (String name :
        names.size() > 1 ? names.subList(0, Math.min(names.size(), SHOWN)) : List.<String>of()) {
      readable(name).ifPresent(array -> arrays.put(name, array));
    }
    return OtherFiles.meshArrays(arrays);
  }

  /**
   * Refuses a file that has the arrays of a mesh and no other.
   *
   * @throws BadInputException if it is one
   */
  public void requireMoreThanAMesh() {
    Set<String> mesh = meshArrays();
    if (!mesh.isEmpty()
        && names.stream()
            .allMatch(
                name ->
                    mesh.contains(name)
                        || readable(name).filter(array -> array.size() > 1).isEmpty())) {
      throw OtherFiles.onlyAMesh(path, mesh);
    }
  }

  /** Whether there is a variable of that name, which may pick an element as {@code s(2).v} does. */
  boolean has(String name) {
    return variables.all.containsKey(name);
  }

  /**
   * The array of that name or, for the empty name, the file's only one with more than one value.
   * The parts of a name may be joined by dots or by slashes.
   */
  public NumericArray array(String name) {
    try {
      Supplier<NumericArray> named = variables.all.getOrDefault(name, variables.flags.get(name));
      // Octave keeps each variable of an HDF5 file in a group, under the name "value".
      String dotted = name.replaceFirst("^/", "").replace('/', '.');
      named =
          named != null
              ? named
              : variables.all.getOrDefault(
                  dotted, variables.all.get(dotted.replaceAll("\\.value(?=\\.|$)", "")));
      if (named != null) {
        return named.get();
      }
      if (has("") && has("1") && name.matches("\\d+")) {
        int count = variables.all.size() - 1;
        throw new BadInputException(
            path,
            "has only " + count + " frequencies or recordings",
            "Name one from 1 to " + count + ".");
      } else if (!name.isEmpty()) {
        throw new BadInputException(
            path,
            "has no numeric variable '" + name + "'",
            has("") ? "Leave the name out." : Names.suggest(name, names()));
      }
      return array(onlyName());
    } catch (BadInputException e) {
      throw e.in(path);
    }
  }

  /** The array of that name, unless it cannot be read. */
  public Optional<NumericArray> readable(String name) {
    try {
      return Optional.of(array(name));
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }

  private String onlyName() {
    requireMoreThanAMesh();
    List<String> arrays =
        names().stream()
            .filter(each -> readable(each).filter(array -> array.size() > 1).isPresent())
            .limit(SHOWN + 1)
            .toList();
    Optional<String> unreadable =
        arrays.size() > 1
            ? Optional.empty()
            : names().stream().filter(each -> readable(each).isEmpty()).findFirst();
    if (arrays.size() == 1) {
      unreadable.ifPresent(
          other -> notes.add(FileNotes.UNREADABLE_VARIABLE.of(arrays.get(0), other)));
      return arrays.get(0);
    } else if (unreadable.isEmpty()) {
      throw new BadInputException(
          path,
          arrays.isEmpty()
              ? "holds no numeric array"
              : "holds several arrays, "
                  + arrays.stream().limit(SHOWN).toList()
                  + (arrays.size() > SHOWN ? " and more" : ""),
          "Name a numeric variable as " + path + ":VARIABLE; lacuna inspect lists them.");
    }
    return unreadable.get(); // Asking for it gives the cause.
  }

  static BadInputException damaged(Object file, Throwable cause) {
    var fault =
        new BadInputException(
            file,
            "is truncated or damaged ("
                + Objects.requireNonNullElse(cause.getMessage(), "unreadable")
                + ")",
            "Copy or save it again.");
    fault.initCause(cause);
    return fault;
  }
}
