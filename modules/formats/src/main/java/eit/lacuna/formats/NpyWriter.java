package eit.lacuna.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToLongFunction;
import java.util.stream.Collectors;

/** The parts of an NPY file, for arrays that are written piece by piece in row order. */
public final class NpyWriter {
  /** With the ten bytes before it, this puts the data at offset 128. */
  private static final int HEADER = 118;

  private NpyWriter() {}

  /** What precedes the data, for a type such as {@code <f8}. */
  public static byte[] header(String type, List<Integer> shape) {
    String lengths = shape.stream().map(String::valueOf).collect(Collectors.joining(", "));
    String tuple = "(" + lengths + (shape.size() == 1 ? ",)" : ")");
    String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + tuple + ", }";
    // Version 1.0, then the header's length.
    String lead = NpyReader.MAGIC + "\1\0" + (char) HEADER + "\0";
    return (lead + text + " ".repeat(HEADER - 1 - text.length()) + "\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The header for so many frames of real or complex doubles, several along a new first axis. */
  static byte[] header(NumericArray frame, int frames) {
    List<Integer> shape = new ArrayList<>(frames > 1 ? List.of(frames) : List.of());
    shape.addAll(frame.shape());
    return header(frame.isComplex() ? "<c16" : "<f8", shape);
  }

  /** Writes the values, with eight bytes for each part. */
  static void write(OutputStream out, NumericArray array, DoubleToLongFunction bits)
      throws IOException {
    var bytes = ByteBuffer.allocate(1 << 13).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0, size = array.size(); i < size; i++) {
      bytes.putLong(bits.applyAsLong(array.real(i)));
      if (array.isComplex()) {
        bytes.putLong(bits.applyAsLong(array.imaginary(i)));
      }
      if (!bytes.hasRemaining() || i == size - 1) {
        out.write(bytes.array(), 0, bytes.position());
        bytes.clear();
      }
    }
  }

  /** Numbers of the type {@code <f4}. */
  public static byte[] floats(double[] values) {
    var bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    return bytes.array();
  }

  /** Numbers of the type {@code |u1}. */
  public static byte[] bytes(int[] values) {
    var bytes = ByteBuffer.allocate(values.length);
    Arrays.stream(values).forEach(value -> bytes.put((byte) value));
    return bytes.array();
  }
}
