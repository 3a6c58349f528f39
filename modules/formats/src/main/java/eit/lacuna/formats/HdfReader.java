package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the numeric arrays of an HDF5 file. A MAT file of version 7.3 is one, whose struct arrays
 * and cells hold references to their elements.
 *
 * <p>The file stays open for as long as its arrays can be asked for.
 */
final class HdfReader {
  static final String MAGIC = "\u0089HDF";
  private static final int DEEPEST = 12;

  /** References can lead in circles. */
  private static final int MOST_NODES = 2_000_000;

  static {
    FilterManager.addFilter(new HdfChecksum());
  }

  private final HdfFile file;
  private final Notices notes;
  private final boolean matlab;
  private final Map<Long, Node> referenced = new HashMap<>();
  private int visited;

  private HdfReader(HdfFile file, Notices notes) {
    this.notes = notes;
    this.file = file;
    matlab =
        file.getUserBlockSize() > 0 && Spool.start(file.getUserBlockBuffer(), 6).equals("MATLAB");
    if (file.getChildren().get("#refs#") instanceof Group references) {
      references.forEach(node -> referenced.put(node.getAddress(), node));
    }
  }

  static Variables read(Path path, Notices notes) {
    try {
      var reader = new HdfReader(new HdfFile(path), notes);
      return Variables.of(reader.children(reader.file, DEEPEST));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | InternalError e) {
      if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .anyMatch(UnsupportedHdfException.class::isInstance)) {
        throw new BadInputException(
            "the HDF5 structure",
            "it uses a feature that Lacuna cannot read, such as virtual or external datasets",
            "Copy the voltages into a new file as a plain dataset, or save them as NPY.");
      }
      throw DataFile.damaged("the HDF5 structure", e);
    }
  }

  /** Links are not followed, since they can lead to other files. */
  private Map<String, Stored> children(Group group, int depth) {
    Map<String, Stored> found = new TreeMap<>();
    for (Map.Entry<String, Node> child : group.getChildren().entrySet()) {
      if (!child.getValue().isLink() && !child.getKey().startsWith("#")) {
        found.put(child.getKey(), stored(child.getValue(), depth - 1));
      }
    }
    return found;
  }

  private Stored stored(Node node, int depth) {
    try {
      return depth == 0 || ++visited > MOST_NODES
          ? Stored.NOTHING
          : node instanceof Group group ? ofGroup(group, depth) : ofDataset((Dataset) node, depth);
    } catch (RuntimeException e) {
      return Stored.unreadable(node.getPath(), Stored.UNKNOWN);
    }
  }

  private Stored ofGroup(Group group, int depth) {
    Attribute rows = group.getAttribute("MATLAB_sparse");
    if (rows != null) {
      return new Stored.Numbers(() -> HdfArrays.sparse(group, rows));
    }
    if (group.getAttribute("OCTAVE_NEW_FORMAT") != null
        && group.getChild("type") instanceof Dataset type) {
      return ofOctave(group, String.valueOf(type.getData()), depth);
    }
    Map<String, Stored> fields = children(group, depth);
    Map<String, List<Stored>> elements = new LinkedHashMap<>();
    fields.forEach(
        (name, value) -> {
          if (value instanceof Stored.Items list
              && !list.isCell()
              && group.getChild(name) instanceof Dataset) {
            elements.put(name, list.items());
          }
        });
    return elements.isEmpty() ? new Stored.Fields(fields) : Stored.structs(elements);
  }

  /** Octave gives each variable a group with its type and its value, whose axes are reversed. */
  private Stored ofOctave(Group variable, String type, int depth) {
    Node value = variable.getChild("value");
    if (variable.getAttribute("OCTAVE_EMPTY_MATRIX") != null) {
      return new Stored.Text("");
    } else if (value instanceof Dataset letters && type.endsWith("string")) {
      return textOf(letters);
    } else if (value instanceof Dataset numbers) {
      Supplier<NumericArray> array = () -> HdfArrays.dense(numbers, true, notes);
      boolean isArray =
          type.endsWith("matrix") && !numbers.isScalar() && HdfArrays.isNumeric(numbers);
      return !isArray
          ? Stored.NOTHING
          : type.startsWith("bool") ? new Stored.Flags(array) : new Stored.Numbers(array);
    } else if (!(value instanceof Group parts) || !type.matches("cell|.*struct")) {
      return type.startsWith("sparse")
          ? Stored.unreadable(variable.getName(), "it is sparse")
          : Stored.NOTHING;
    } else if (type.equals("cell")) {
      // The elements' names are numbers of equal length.
      return new Stored.Items(
          children(parts, depth).entrySet().stream()
              .filter(each -> each.getKey().startsWith("_"))
              .map(Map.Entry::getValue)
              .toList(),
          true);
    } else {
      return Stored.octaveStruct(type, children(parts, depth).entrySet());
    }
  }

  private Stored ofDataset(Dataset dataset, int depth) {
    Attribute attribute = dataset.getAttribute("MATLAB_class");
    String type = attribute == null ? "" : attribute.getData().toString();
    if (dataset.getAttribute("MATLAB_empty") != null) {
      return new Stored.Text("");
    } else if (type.equals("char")) {
      return textOf(dataset);
    } else if (dataset.isScalar() || dataset.getSize() == 0) {
      return Stored.NOTHING;
    } else if (dataset.isEmpty()) {
      return new Stored.Numbers(
          () -> {
            throw new BadInputException(
                "the array " + dataset.getPath(),
                "none of its values was written into this file",
                "Record it again; if its values lie in other files, copy them into one.");
          });
    } else if (dataset.getDataType() instanceof Reference) {
      NumericArray.checkedSize(List.of(dataset.getSize()));
      return new Stored.Items(
          Arrays.stream((long[]) dataset.getDataFlat())
              .mapToObj(referenced::get)
              .map(node -> node == null ? Stored.NOTHING : stored(node, depth - 1))
              .toList(),
          type.equals("cell"));
    }
    Supplier<NumericArray> array = () -> HdfArrays.dense(dataset, matlab || !type.isEmpty(), notes);
    if (type.equals("logical") || HdfArrays.isBoolean(dataset)) {
      return new Stored.Flags(array);
    }
    return type.matches("|double|single|u?int\\d+") && HdfArrays.isNumeric(dataset)
        ? new Stored.Numbers(array)
        : Stored.NOTHING;
  }

  /** MATLAB and Octave store a text as the numbers of its letters. */
  private Stored textOf(Dataset letters) {
    if (letters.isEmpty()
        || letters.getSize() > Stored.Text.LONGEST
        || !HdfArrays.isNumeric(letters)) {
      return Stored.NOTHING;
    }
    var text = new StringBuilder();
    HdfArrays.dense(letters, true, notes).reals().forEach(code -> text.append((char) code));
    return new Stored.Text(text.toString());
  }
}
