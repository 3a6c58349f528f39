package eit.lacuna.formats;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.support.AtomicFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.SortedMap;
import java.util.function.ObjIntConsumer;

/** Writes images on one mesh as VTK unstructured grids, which ParaView opens. */
public final class VtuWriter {
  private static final byte TRIANGLE = 5;
  private static final byte TETRAHEDRON = 10;

  private final String geometry;

  /** Encodes the mesh once, for any number of images. */
  public VtuWriter(Mesh mesh) {
    int cells = mesh.cellCount();
    int corners = mesh.dimension() + 1;
    int nodes = mesh.nodeCount();
    byte type = corners == 3 ? TRIANGLE : TETRAHEDRON;
    ObjIntConsumer<ByteBuffer> point = (out, i) -> out.putDouble(mesh.node(i / 3).along(i % 3));
    ObjIntConsumer<ByteBuffer> corner =
        (out, i) -> out.putInt(mesh.cells().node(i / corners, i % corners));
    geometry =
        "<Piece NumberOfPoints=\"%s\" NumberOfCells=\"%s\">\n<Points>\n".formatted(nodes, cells)
            + array("Float64", "Points", 3, 3 * nodes, point)
            + "</Points>\n<Cells>\n"
            + array("Int32", "connectivity", 1, corners * cells, corner)
            + array("Int32", "offsets", 1, cells, (out, i) -> out.putInt((i + 1) * corners))
            + array("UInt8", "types", 1, cells, (out, i) -> out.put(type))
            + "</Cells>\n";
  }

  /** Writes an image as the cell array {@code value}, with NaN on the cells that it leaves out. */
  public void write(Path file, PixelImage image) {
    ObjIntConsumer<ByteBuffer> value =
        (out, cell) -> out.putDouble(image.pixels().contains(cell) ? image.at(cell) : Double.NaN);
    String values = array("Float64", "value", 1, image.mesh().cellCount(), value);
    String piece = geometry + "<CellData Scalars=\"value\">\n" + values + "</CellData>\n</Piece>\n";
    AtomicFile.writeText(file, document("UnstructuredGrid", piece));
  }

  /** Writes the {@code .pvd} file that makes a time series of files, given by frame number. */
  public static void writeSeries(Path file, SortedMap<Integer, String> frames) {
    var entries = new StringBuilder();
    String entry = "<DataSet timestep=\"%s\" file=\"%s\"/>\n";
    frames.forEach((frame, name) -> entries.append(entry.formatted(frame, Markup.html(name))));
    AtomicFile.writeText(file, document("Collection", entries.toString()));
  }

  private static String document(String type, String content) {
    return "<?xml version=\"1.0\"?>\n<VTKFile type=\""
        + type
        + "\" version=\"0.1\" byte_order=\"LittleEndian\">\n"
        + ("<" + type + ">\n" + content + "</" + type + ">\n</VTKFile>\n");
  }

  private static String array(
      String type, String name, int components, int count, ObjIntConsumer<ByteBuffer> value) {
    var bytes =
        ByteBuffer.allocate(Integer.BYTES + Double.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(Integer.BYTES);
    for (int i = 0; i < count; i++) {
      value.accept(bytes, i);
    }
    bytes.putInt(0, bytes.position() - Integer.BYTES);
    return "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%s\" format=\"binary\">"
            .formatted(type, name, components)
        + Base64.getEncoder().encodeToString(Arrays.copyOf(bytes.array(), bytes.position()))
        + "</DataArray>\n";
  }
}
