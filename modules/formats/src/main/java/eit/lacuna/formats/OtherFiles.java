package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Knows the files that users give for data though they are none, so as to say what they are. */
final class OtherFiles {
  static final String MESH_REMEDY =
      "Give a file of voltages; ‹mesh› takes a Gmsh file or an EIDORS model.";
  private static final Pattern JSON =
      Pattern.compile("(?:ï»¿)?\\s*(?:\\[\\s*[-\\[{\"\\dN]|\\{\\s*\")");

  /** How the files of meshes and surfaces begin: STL, PLY, OFF, VTK and MSH. */
  private static final Pattern MESH =
      Pattern.compile(
          "(?:ï»¿)?(?:(?i:\\s*solid\\b.*\\R\\s*facet\\s+normal)|ply\\s+(?:comment.*\\R)*+format\\s"
              + "|OFF\\s+\\d+\\h+\\d+\\h+\\d+\\h*\\R|# vtk DataFile|(?:<\\?xml.*\\s*)?<VTKFile"
              + "|\\$MeshFormat)");

  /** A binary STL file has a header that ends in the number of its triangles, and then those. */
  private static final int STL_HEADER = 84;

  private static final int STL_TRIANGLE = 50;

  private OtherFiles() {}

  /** Refuses the file of a mesh, by its first characters and its little-endian bytes. */
  static void refuseMeshes(String start, ByteBuffer bytes) {
    int size = bytes.capacity();
    long triangles = size > STL_HEADER ? bytes.getInt(STL_HEADER - Integer.BYTES) : 1;
    if (MESH.matcher(start).lookingAt() || size == STL_HEADER + STL_TRIANGLE * triangles) {
      throw new BadInputException("the file", "it is a mesh, and holds no voltages", MESH_REMEDY);
    }
  }

  /** Refuses the formats for numbers that are not read. */
  static void refuseUnread(String start, ByteBuffer bytes) {
    int tail = Math.min(64, bytes.capacity());
    String end = Spool.start(bytes.slice(bytes.capacity() - tail, tail), tail);
    refuseIf(JSON.matcher(start).lookingAt() && end.matches("(?s).*[\\]}]\\s*"), "JSON");
    refuseIf(start.startsWith("Octave-1-"), "Octave's binary format");
    refuseIf(start.startsWith("\u00d0\u00cf\u0011\u00e0"), "Excel's old .xls format");
  }

  private static void refuseIf(boolean isOfIt, String format) {
    if (isOfIt) {
      String remedy = "Save the numbers as CSV, XLSX, NPY or MAT (save -v7).";
      throw new BadInputException("its format", format + " is not read", remedy);
    }
  }

  /**
   * The pairs of arrays of which one has points, and the other lists cells that use the last of
   * them.
   */
  static Set<String> meshArrays(Map<String, NumericArray> arrays) {
    Set<String> found = new TreeSet<>();
    for (Map.Entry<String, NumericArray> cells : arrays.entrySet()) {
      if (rowsOf(cells.getValue(), 3, 5) > 0 && areIndices(cells.getValue())) {
        double last = cells.getValue().reals().max().orElseThrow();
        arrays.forEach(
            (name, points) -> {
              int count = rowsOf(points, 2, 3);
              if (count > 0 && (count == last || count == last + 1) && !areIndices(points)) {
                found.addAll(List.of(name, cells.getKey()));
              }
            });
      }
    }
    return found;
  }

  /** The longer side of a real table whose shorter side is within limits; otherwise 0. */
  private static int rowsOf(NumericArray array, int narrowest, int widest) {
    int width =
        array.shape().size() == 2 && !array.isComplex() ? Collections.min(array.shape()) : 0;
    return width >= narrowest && width <= widest ? array.size() / width : 0;
  }

  private static boolean areIndices(NumericArray array) {
    return Collections.min(array.shape()) > 2
        && array.reals().allMatch(x -> x >= 0 && x == Math.rint(x));
  }
}
