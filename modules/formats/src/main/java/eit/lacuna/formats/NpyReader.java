package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NumPy's {@code .npy} format, versions 1 to 3; it never unpickles anything. */
final class NpyReader {
  static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;

  private NpyReader() {}

  /** Several calls of np.save on one open file leave several arrays, which are a series. */
  static NumericArray read(ByteBuffer bytes, Notices notes) throws IOException {
    NumericArray first = next(bytes);
    if (!bytes.hasRemaining()) {
      return first;
    }
    List<Integer> frame = frameOf(first);
    try (var spool = new Spool()) {
      spool.add(first);
      int count = 1;
      for (; bytes.hasRemaining(); count++) {
        Optional<NumericArray> more = further(bytes).filter(array -> frameOf(array).equals(frame));
        if (more.isEmpty()) {
          notes.add(FileNotes.TRAILING.of(count));
          break;
        }
        spool.add(more.get());
      }
      if (count == 1) {
        return first;
      }
      notes.add(FileNotes.APPENDED.of(count));
      return spool.frames(frame);
    }
  }

  private static Optional<NumericArray> further(ByteBuffer bytes) {

    try {
      return Optional.of(next(bytes)).filter(array -> array.size() > 1);
    } catch (BadInputException cutShort) {
      return Optional.empty();
    }
  }

  /**
   * A list and a nearly square table are one frame; anything else has its frames along the first
   * axis.
   */
  private static List<Integer> frameOf(NumericArray array) {
    List<Integer> shape = array.axes();
    return shape.size() < 2
            || (shape.size() == 2
                && Math.abs(shape.get(0) - shape.get(1)) <= FileLimits.MOST_DRIVEN)
        ? shape
        : shape.subList(1, shape.size());
  }

  /** The array at the buffer's position, which moves past it. */
  private static NumericArray next(ByteBuffer file) {
    ByteBuffer bytes = file.slice().order(ByteOrder.LITTLE_ENDIAN);
    Damage.requireLength(bytes, 12);
    int start = bytes.get(6) == 1 ? 10 : 12;
    int length = start == 10 ? Short.toUnsignedInt(bytes.getShort(8)) : bytes.getInt(8);
    if (!Spool.start(bytes, MAGIC.length()).equals(MAGIC)
        || length < 0
        || length > LONGEST_HEADER) {
      throw Damage.of("the header", "it is damaged");
    }
    int offset = start + length;
    Damage.requireLength(bytes, offset);
    String header = Spool.start(bytes.slice(start, length), length);

    String description = field(header, "descr", "['\"]([^'\"]*)['\"]|\\[");
    Matcher type = Pattern.compile("([<>|=]?)(b1|f[248]|[iu][1248]|c8|c16)").matcher(description);
    if (!type.matches()) {
      throw new BadInputException(
          "the element type",
          "it is not a boolean, an integer, a float of up to 64 bits or a complex type",
          "Save a plain numeric array, such as np.asarray(x, dtype=float).");
    }
    bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int parts = type.group(2).startsWith("c") ? 2 : 1;
    String part = type.group(2).replace("c8", "f4").replace("c16", "f8");
    Scalar scalar = Scalar.valueOf(part.toUpperCase(Locale.ROOT));

    String tuple = field(header, "shape", "\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,32})\\s*\\)");
    List<Long> declared =
        Pattern.compile("\\d+").matcher(tuple).results().map(n -> Long.valueOf(n.group())).toList();
    long end = offset + (long) NumericArray.checkedSize(declared) * parts * scalar.bytes();
    Damage.requireLength(bytes, end);
    file.position(file.position() + (int) end);
    List<Integer> shape = declared.stream().map(Long::intValue).toList();
    IntToDoubleFunction real = scalar.view(bytes, offset, parts);
    IntToDoubleFunction imaginary =
        parts == 2 ? scalar.view(bytes, offset + scalar.bytes(), 2) : null;
    return field(header, "fortran_order", "(True|False)").equals("True")
        ? NumericArray.columnMajor(shape, real, imaginary)
        : NumericArray.rowMajor(shape, real, imaginary);
  }

  private static String field(String header, String key, String value) {
    Matcher match =
        Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*(?:" + value + ")").matcher(header);
    if (!match.find()) {
      throw Damage.of("the header", "it is damaged");
    }
    return Objects.requireNonNullElse(match.group(1), "");
  }
}
