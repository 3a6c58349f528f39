package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Knows the files that users give for data though they are none, so as to say what they are. */
final class OtherFiles {
  private static final Pattern JSON =
      Pattern.compile("(?:ï»¿)?\\s*(?:\\[\\s*[-\\[{\"\\dN]|\\{\\s*\")");

  /** How the files of meshes and surfaces begin. */
  private static final Map<String, Pattern> MESHES =
      Map.of(
          "STL", Pattern.compile("(?i)\\s*solid\\b.*\\R\\s*facet\\s+normal"),
          "PLY", Pattern.compile("ply\\s+(?:comment.*\\R)*+format\\s"),
          "OFF", Pattern.compile("OFF\\s+\\d+\\h+\\d+\\h+\\d+\\h*\\R"),
          "VTK", Pattern.compile("# vtk DataFile|(?:<\\?xml.*\\s*)?<VTKFile"),
          "MSH", Pattern.compile("\\$MeshFormat"));

  /** A binary STL file has a header that ends in the number of its triangles, and then those. */
  private static final int STL_HEADER = 84;

  private static final int STL_TRIANGLE = 50;

  private static final String MESH_REMEDY =
      "Give a file of voltages; ‹mesh› takes a Gmsh file or an EIDORS model.";

  private OtherFiles() {}

  /** Refuses the file of a mesh, by its first characters and its little-endian bytes. */
  static void refuseMeshes(String start, ByteBuffer bytes) {
    String text = start.replaceFirst("^ï»¿", "");
    Optional<String> kind =
        MESHES.entrySet().stream()
            .filter(each -> each.getValue().matcher(text).lookingAt())
            .map(Map.Entry::getKey)
            .findFirst();
    boolean isBinaryStl =
        bytes.capacity() > STL_HEADER
            && bytes.capacity()
                == STL_HEADER + (long) STL_TRIANGLE * bytes.getInt(STL_HEADER - Integer.BYTES);
    if (kind.isPresent() || isBinaryStl) {
      throw new BadInputException(
          "the file",
          "it is a mesh in the " + kind.orElse("STL") + " format, and holds no voltages",
          MESH_REMEDY);
    }
  }

  static BadInputException onlyAMesh(Path file, Set<String> arrays) {
    return new BadInputException(
        file, "holds the nodes and cells of a mesh, " + arrays + ", and no voltages", MESH_REMEDY);
  }

  /**
   * The pairs of arrays of which one has points, and the other lists cells that use the last of
   * them.
   */
  static Set<String> meshArrays(Map<String, NumericArray> arrays) {
    Map<String, Integer> points = new LinkedHashMap<>();
    Map<String, Integer> cells = new LinkedHashMap<>();
    arrays.forEach(
        (name, array) -> {
          int width = array.shape().size() == 2 ? Collections.min(array.shape()) : 0;
          if (width >= 2 && width <= 5 && !array.isComplex()) {
            if (array.reals().allMatch(value -> value >= 0 && value == Math.rint(value))
                && width >= 3) {
              cells.put(name, (int) array.reals().max().orElseThrow());
            } else if (width <= 3) {
              points.put(name, array.size() / width);
            }
          }
        });
    Set<String> found = new TreeSet<>();
    points.forEach(
        (name, count) ->
            cells.forEach(
                (other, last) -> {
                  if (last == count - 1 || last.equals(count)) {
                    found.addAll(List.of(name, other));
                  }
                }));
    return found;
  }

  /** Refuses the formats for numbers that are not read. */
  static void refuseUnread(String start, ByteBuffer bytes) {
    int tail = Math.min(64, bytes.capacity());
    String end = Spool.start(bytes.slice(bytes.capacity() - tail, tail), tail).strip();
    String kind = "";
    if (JSON.matcher(start).lookingAt() && (end.endsWith("]") || end.endsWith("}"))) {
      kind = "JSON";
    } else if (start.startsWith("Octave-1-")) {
      kind = "Octave's binary format";
    } else if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      kind = "Excel's old .xls format";
    }
    if (!kind.isEmpty()) {
      throw new BadInputException(
          "its format",
          kind + " is not read",
          "Save the numbers as CSV, XLSX, NPY or MAT (save -v7).");
    }
  }
}
