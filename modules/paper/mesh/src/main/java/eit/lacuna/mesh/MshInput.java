package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** The words and numbers of an MSH file, text or binary, with faults that say where they are. */
final class MshInput {

  private final byte[] bytes;
  private final ByteBuffer buffer;
  private int at;
  private boolean binary;
  private int sizeBytes = Long.BYTES;

  MshInput(byte[] bytes) {
    this.bytes = bytes;
    this.buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads the byte-order probe; from here on the numbers in the data sections are binary. */
  void switchToBinary(long bytesPerSize) {
    if (bytesPerSize != Integer.BYTES && bytesPerSize != Long.BYTES) {
      throw malformed("the data size is " + bytesPerSize);
    }
    binary = true;
    sizeBytes = (int) bytesPerSize;
    restOfLine();
    int probe = integer();
    if (probe == Integer.reverseBytes(1)) {
      buffer.order(ByteOrder.BIG_ENDIAN);
    } else if (probe != 1) {
      throw malformed("the binary header is damaged");
    }
  }

  boolean isBinary() {
    return binary;
  }

  boolean hasMore() {
    while (at < bytes.length && isBlank(bytes[at])) {
      at++;
    }
    return at < bytes.length;
  }

  String word() {
    int from = skipWord();
    return new String(bytes, from, Math.min(at - from, 64), StandardCharsets.ISO_8859_1);
  }

  String restOfLine() {
    int from = at;
    while (at < bytes.length && !endsLine(at)) {
      at++;
    }
    String line = new String(bytes, from, at - from, StandardCharsets.UTF_8);
    at = Math.min(bytes.length, at + 1);
    return line.strip();
  }

  void expect(String expected) {
    String found = word();
    if (!found.equals(expected)) {
      throw malformed("expected " + expected + " but found '" + found + "'");
    }
  }

  void skipPast(String marker) {
    while (!word().endsWith(marker)) {
      restOfLine();
    }
  }

  /** An integer that is text in every dialect. */
  long textInteger() {
    int from = skipWord();
    int firstDigit = bytes[from] == '-' ? from + 1 : from;
    long value = 0;
    boolean valid = at > firstDigit && at - firstDigit <= 18;
    for (int i = firstDigit; i < at; i++) {
      valid &= bytes[i] >= '0' && bytes[i] <= '9';
      value = 10 * value + (bytes[i] - '0');
    }
    if (!valid) {
      at = from;
      throw malformed("expected an integer but found '" + word() + "'");
    }
    return firstDigit > from ? -value : value;
  }

  int integer() {
    long value = binary ? buffer.getInt(advance(Integer.BYTES)) : textInteger();
    if (value != (int) value) {
      throw malformed(value + " is out of range");
    }
    return (int) value;
  }

  /** A value that the format declares as size_t. */
  long size() {
    if (!binary) {
      return textInteger();
    }
    return sizeBytes == Long.BYTES ? buffer.getLong(advance(Long.BYTES)) : integer();
  }

  double real() {
    if (binary) {
      return buffer.getDouble(advance(Double.BYTES));
    }
    String word = word();
    try {
      return Double.parseDouble(word.replace('D', 'e').replace('d', 'e'));
    } catch (NumberFormatException e) {
      throw malformed("expected a number but found '" + word + "'");
    }
  }

  void skipReals(int count) {
    for (int i = 0; i < count; i++) {
      real();
    }
  }

  /** A {@link #size} that says how many items follow. No storage may be reserved on its word. */
  long count() {
    long declared = size();
    if (declared < 0) {
      throw malformed("it declares " + declared + " items");
    }
    return declared;
  }

  BadInputException malformed(String problem) {

    String place =
        binary
            ? "byte " + at
            : "line " + (1 + IntStream.range(0, at).filter(this::endsLine).count());
    return new BadInputException(
        place,
        problem.replaceAll("\\p{Cc}", "?"),
        "If the file is truncated, copy it again; else export the mesh from Gmsh as MSH 4.1 or 2.2.");
  }

  private int advance(int length) {
    if (length > bytes.length - at) {
      throw malformed("the file ends too soon");
    }
    at += length;
    return at - length;
  }

  private boolean endsLine(int index) {
    return bytes[index] == '\n'
        || (bytes[index] == '\r' && (index + 1 == bytes.length || bytes[index + 1] != '\n'));
  }

  private int skipWord() {
    if (!hasMore()) {
      throw malformed("the file ends too soon");
    }
    int from = at;
    while (at < bytes.length && !isBlank(bytes[at])) {
      at++;
    }
    return from;
  }

  private static boolean isBlank(byte character) {
    return character == ' ' || character == '\n' || character == '\r' || character == '\t';
  }
}
