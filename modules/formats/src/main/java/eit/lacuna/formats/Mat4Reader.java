package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Reads the full numeric matrices of a version 4 MAT file. */
final class Mat4Reader {
  private static final int HEADER = 20;
  private static final int LONGEST_NAME = 256;
  private static final List<Scalar> PRECISIONS =
      List.of(Scalar.F8, Scalar.F4, Scalar.I4, Scalar.I2, Scalar.U2, Scalar.U1);

  private Mat4Reader() {}

  static Variables read(Path file) throws IOException {
    ByteBuffer whole = Spool.map(file);
    var variables = new Variables();
    for (int at = 0; at < whole.capacity(); ) {
      Scalar.requireLength(whole, (long) at + HEADER);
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
        throw new BadInputException(
            "byte " + at, "this is no MAT file, or a damaged one", "Save it again with save -v7.");
      }
      Scalar scalar = PRECISIONS.get(type / 10);
      List<Integer> shape = List.of(bytes.getInt(at + 4), bytes.getInt(at + 8));
      boolean complex = bytes.getInt(at + 12) != 0;
      long partLength = (long) NumericArray.checkedSize(shape) * scalar.bytes();
      long end = (long) at + HEADER + nameLength + (complex ? 2 : 1) * partLength;
      Scalar.requireLength(whole, end);
      int offset = at + HEADER + nameLength;
      String name =
          StandardCharsets.ISO_8859_1.decode(whole.slice(at + HEADER, nameLength - 1)).toString();
      variables.stored.add(name);
      if (type % 10 == 0) {
        variables.all.put(
            name,
            () ->
                NumericArray.columnMajor(
                    shape,
                    scalar.view(bytes, offset, 1),
                    complex ? scalar.view(bytes, (int) (offset + partLength), 1) : null));
      }
      at = (int) end;
    }
    return variables;
  }
}
