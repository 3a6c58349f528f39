package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.nio.ByteBuffer;
import java.util.Objects;

/** The faults of files that are cut short or spoilt. */
final class Damage {
  private Damage() {}

  static BadInputException of(String part, String problem) {
    return new BadInputException(part, problem, "Copy or save the file again.");
  }

  /** For what a library throws. */
  static BadInputException of(String part, Throwable cause) {
    String detail = Objects.requireNonNullElse(cause.getMessage(), "unreadable");
    BadInputException fault = of(part, "is truncated or damaged (" + detail + ")");
    fault.initCause(cause);
    return fault;
  }

  /** Checks that a file holds the bytes that its header promises. */
  static void requireLength(ByteBuffer file, long needed) {
    if (needed > file.capacity()) {
      throw of("the file", "it is truncated at " + file.capacity() + " of " + needed + " bytes");
    }
  }
}
