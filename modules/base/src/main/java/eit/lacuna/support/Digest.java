package eit.lacuna.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/** SHA-256 fingerprints, in hexadecimal, for cache keys and provenance. */
public final class Digest {
  private Digest() {}

  /** The fingerprint of a text. */
  public static String of(String text) {
    return DigestUtils.sha256Hex(text);
  }

  /** The fingerprint of a file's content. */
  public static String ofFile(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.sha256Hex(in);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
