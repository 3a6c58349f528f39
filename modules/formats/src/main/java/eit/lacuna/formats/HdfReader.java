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
import java.util.ArrayList;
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
      return Variables.ofFile(reader.children(reader.file, DEEPEST));
    } catch (RuntimeException | VirtualMachineError e) {
      if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .anyMatch(UnsupportedHdfException.class::isInstance)) {
        throw new BadInputException(
            "the HDF5 structure",
            "it uses a feature that Lacuna cannot read, such as virtual or external datasets",
            "Copy the voltages into a new file as a plain dataset, or save them as NPY.");
      }
      throw Damage.of("the HDF5 structure", e);
    }
  }

  /** Links are not followed, since they can lead to other files. */
  private Map<String, Variables> children(Group group, int depth) {
    Map<String, Variables> found = new TreeMap<>();
    for (Map.Entry<String, Node> child : group.getChildren().entrySet()) {
      if (!child.getValue().isLink() && !child.getKey().startsWith("#")) {
        found.put(child.getKey(), stored(child.getValue(), depth - 1));
      }
    }
    return found;
  }

  private Variables stored(Node node, int depth) {
    if (depth == 0 || ++visited > MOST_NODES) {
      return Variables.NOTHING;
    }
    try {
      return node instanceof Group group ? ofGroup(group, depth) : ofDataset((Dataset) node, depth);
    } catch (RuntimeException e) {
      return Variables.unreadable(undecoded(e));
    }
  }

  private static Variables array(Supplier<NumericArray> reading, boolean areFlags) {
    Supplier<NumericArray> guarded =
        () -> {
          try {
            return reading.get();
          } catch (RuntimeException | StackOverflowError | InternalError e) {
            throw e instanceof BadInputException own ? own : Variables.fault(undecoded(e));
          }
        };
    return Variables.array(guarded, areFlags);
  }

  private static String undecoded(Throwable cause) {
    return "it cannot be decoded (" + cause.getMessage() + ")";
  }

  private Variables ofGroup(Group group, int depth) {
    Attribute rows = group.getAttribute("MATLAB_sparse");
    if (rows != null) {
      return array(() -> HdfArrays.sparse(group, rows), false);
    }
    if (group.getAttribute("OCTAVE_NEW_FORMAT") != null
        && group.getChild("type") instanceof Dataset type) {
      return ofOctave(group, String.valueOf(type.getData()), depth);
    }
    Map<String, Variables> fields = children(group, depth);
    Map<String, List<Variables>> elements = new LinkedHashMap<>();
    for (Map.Entry<String, Variables> field : fields.entrySet()) {
      List<Variables> own = field.getValue().elements;
      if (!own.isEmpty()
          && group.getChild(field.getKey()) instanceof Dataset list
          && !classOf(list).equals("cell")) {
        elements.put(field.getKey(), own);
      }
    }
    return elements.isEmpty() ? Variables.struct(fields) : Variables.structs(elements);
  }

  /** Octave gives each variable a group with its type and its value, whose axes are reversed. */
  private Variables ofOctave(Group variable, String type, int depth) {
    Node value = variable.getChild("value");
    if (variable.getAttribute("OCTAVE_EMPTY_MATRIX") != null) {
      return Variables.text("");
    } else if (type.startsWith("sparse")) {
      return Variables.unreadable("it is sparse");
    } else if (value instanceof Dataset letters && type.endsWith("string")) {
      return textOf(letters);
    } else if (value instanceof Dataset data
        && type.endsWith("matrix")
        && !data.isScalar()
        && HdfArrays.isNumeric(data)) {
      return array(() -> HdfArrays.dense(data, true, notes), type.startsWith("bool"));
    } else if (value instanceof Group parts && type.equals("cell")) {
      // The elements' names are numbers of equal length.
      Map<String, Variables> elements = children(parts, depth);
      elements.keySet().removeIf(name -> !name.startsWith("_"));
      return Variables.list(List.copyOf(elements.values()), true);
    } else if (value instanceof Group parts && type.endsWith("struct")) {
      return Variables.octaveStruct(type, children(parts, depth));
    }
    return Variables.NOTHING;
  }

  private Variables ofDataset(Dataset dataset, int depth) {
    String type = classOf(dataset);
    if (dataset.getAttribute("MATLAB_empty") != null) {
      return Variables.text("");
    } else if (type.equals("char")) {
      return textOf(dataset);
    } else if (dataset.isScalar() || dataset.getSize() == 0) {
      return Variables.NOTHING;
    } else if (dataset.getDataType() instanceof Reference) {
      NumericArray.checkedSize(List.of(dataset.getSize()));
      List<Variables> elements = new ArrayList<>();
      for (long address : (long[]) dataset.getDataFlat()) {
        Node node = referenced.get(address);
        elements.add(node == null ? Variables.NOTHING : stored(node, depth - 1));
      }
      return Variables.list(elements, type.equals("cell"));
    }
    boolean areFlags = type.equals("logical") || HdfArrays.isBoolean(dataset);
    return areFlags || (type.matches("|double|single|u?int\\d+") && HdfArrays.isNumeric(dataset))
        ? array(() -> HdfArrays.dense(dataset, matlab || !type.isEmpty(), notes), areFlags)
        : Variables.NOTHING;
  }

  private static String classOf(Dataset dataset) {
    Attribute attribute = dataset.getAttribute("MATLAB_class");
    return attribute == null ? "" : attribute.getData().toString();
  }

  /** MATLAB and Octave store a text as the numbers of its letters. */
  private Variables textOf(Dataset letters) {
    if (letters.isEmpty()
        || letters.getSize() > Variables.LONGEST_TEXT
        || !HdfArrays.isNumeric(letters)) {
      return Variables.NOTHING;
    }
    var text = new StringBuilder();
    HdfArrays.dense(letters, true, notes).reals().forEach(code -> text.append((char) code));
    return Variables.text(text.toString());
  }
}
