package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NumPy's {@code .npy} format, versions 1 to 3; it never unpickles anything. */
final class NpyReader {
  static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;

  private NpyReader() {}

  static NumericArray read(Path file) throws IOException {
    ByteBuffer bytes = Spool.map(file).order(ByteOrder.LITTLE_ENDIAN);
    Scalar.requireLength(bytes, 12);
    int start = bytes.get(6) == 1 ? 10 : 12;
    int length = start == 10 ? Short.toUnsignedInt(bytes.getShort(8)) : bytes.getInt(8);
    if (length < 0 || length > LONGEST_HEADER) {
      throw damaged();
    }
    int offset = start + length;
    Scalar.requireLength(bytes, offset);
    String header = StandardCharsets.ISO_8859_1.decode(bytes.slice(start, length)).toString();

    String description = field(header, "descr", "['\"]([^'\"]*)['\"]|\\[");
    Matcher type = Pattern.compile("([<>|=]?)(f[48]|[iu][1248]|c8|c16)").matcher(description);
    if (!type.matches()) {
      throw new BadInputException(
          "the element type",
          "it is not an integer, float32, float64 or complex type",
          "Save a plain numeric array, such as np.asarray(x, dtype=float).");
    }
    bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int parts = type.group(2).startsWith("c") ? 2 : 1;
    Scalar scalar =
        Scalar.valueOf(
            type.group(2).replace("c8", "f4").replace("c16", "f8").toUpperCase(Locale.ROOT));

    List<Long> declared =
        Pattern.compile("\\d+")
            .matcher(
                field(header, "shape", "\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,32})\\s*\\)"))
            .results()
            .map(number -> Long.parseLong(number.group()))
            .toList();
    Scalar.requireLength(
        bytes, offset + (long) NumericArray.checkedSize(declared) * parts * scalar.bytes());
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
      throw damaged();
    }
    return Objects.requireNonNullElse(match.group(1), "");
  }

  private static BadInputException damaged() {
    return new BadInputException(
        "the header", "it is damaged", "Save the array again with np.save.");
  }
}
