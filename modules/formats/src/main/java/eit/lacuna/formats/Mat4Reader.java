package eit.lacuna.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the full numeric matrices of a version 4 MAT file. */
final class Mat4Reader {
  private static final int HEADER = 20;
  private static final int LONGEST_NAME = 256;
  private static final List<Scalar> PRECISIONS =
      List.of(Scalar.F8, Scalar.F4, Scalar.I4, Scalar.I2, Scalar.U2, Scalar.U1);

  private Mat4Reader() {}

  static Variables read(Path file) throws IOException {
    ByteBuffer whole = Spool.map(file);
    Map<String, Variables> variables = new LinkedHashMap<>();
    for (int at = 0; at < whole.capacity(); ) {
      Damage.requireLength(whole, (long) at + HEADER);
      // The type's decimal digits are: byte order, 0, precision, and full, text or sparse.
      boolean bigEndian = whole.getInt(at) / 100 == 10;
      ByteBuffer bytes =
          whole.duplicate().order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      int type = bytes.getInt(at) - (bigEndian ? 1000 : 0);
      int nameLength = bytes.getInt(at + 16);
      if (type < 0
          || type / 10 >= PRECISIONS.size()
          || nameLength < 1
          || nameLength > LONGEST_NAME) {
        throw Damage.of("byte " + at, "this is no MAT file, or a damaged one");
      }
      Scalar scalar = PRECISIONS.get(type / 10);
      List<Integer> shape = List.of(bytes.getInt(at + 4), bytes.getInt(at + 8));
      boolean complex = bytes.getInt(at + 12) != 0;
      long partLength = (long) NumericArray.checkedSize(shape) * scalar.bytes();
      long end = (long) at + HEADER + nameLength + (complex ? 2 : 1) * partLength;
      Damage.requireLength(whole, end);
      int offset = at + HEADER + nameLength;
      String name = Spool.start(whole.slice(at + HEADER, nameLength), nameLength - 1);
      var imaginary = complex ? scalar.view(bytes, (int) (offset + partLength), 1) : null;
      var array = NumericArray.columnMajor(shape, scalar.view(bytes, offset, 1), imaginary);
      variables.put(name, type % 10 == 0 ? Variables.of(array) : Variables.NOTHING);
      at = (int) end;
    }
    return Variables.ofFile(variables);
  }
}
