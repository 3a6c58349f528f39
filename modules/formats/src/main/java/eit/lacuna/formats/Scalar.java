package eit.lacuna.formats;

import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;

/** A binary number type, by NumPy's kind and size. */
enum Scalar {
  F8,
  F4,
  F2,
  B1,
  I8,
  I4,
  I2,
  I1,
  U8,
  U4,
  U2,
  U1;

  int bytes() {
    return name().charAt(1) - '0';
  }

  double read(ByteBuffer buffer, int offset) {
    return switch (this) {
      case F8 -> buffer.getDouble(offset);
      case F4 -> buffer.getFloat(offset);
      case F2 -> FloatingPoint.toFloat(buffer.getShort(offset));
      case B1 -> buffer.get(offset) == 0 ? 0 : 1;
      case I8 -> (double) buffer.getLong(offset);
      case I4 -> buffer.getInt(offset);
      case I2 -> buffer.getShort(offset);
      case I1 -> buffer.get(offset);
      case U8 ->
          2.0 * (double) (buffer.getLong(offset) >>> 1) + (double) (buffer.getLong(offset) & 1);
      case U4 -> (double) Integer.toUnsignedLong(buffer.getInt(offset));
      case U2 -> Short.toUnsignedInt(buffer.getShort(offset));
      case U1 -> Byte.toUnsignedInt(buffer.get(offset));
    };
  }

  /** Reads every {@code stride}-th value of this type from an offset on. */
  IntToDoubleFunction view(ByteBuffer buffer, int offset, int stride) {
    return index -> read(buffer, offset + index * stride * bytes());
  }
}
