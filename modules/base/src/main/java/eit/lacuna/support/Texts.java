package eit.lacuna.support;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Reads users' text files, which are in UTF-8 unless a byte-order mark says otherwise. */
public final class Texts {
  private Texts() {}

  /** Opens a text file past its mark; bytes that are not valid become U+FFFD. */
  public static BufferedReader open(Path file) throws IOException {
    BOMInputStream in = pastTheMark(Files.newInputStream(file));
    return new BufferedReader(
        new InputStreamReader(in, in.hasBOM() ? in.getBOMCharsetName() : "UTF-8"));
  }

  /** The content as UTF-8 with no mark; unmarked content is left alone, so it may be binary. */
  public static byte[] toUtf8(byte[] content) throws IOException {
    BOMInputStream in = pastTheMark(new ByteArrayInputStream(content));
    return in.hasBOM()
        ? new String(in.readAllBytes(), in.getBOMCharsetName()).getBytes(StandardCharsets.UTF_8)
        : content;
  }

  /** The start of a text file, for recognising it; empty if there is none that can be read. */
  public static String head(Path file, int bytes) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }

  private static BOMInputStream pastTheMark(InputStream in) throws IOException {
    return BOMInputStream.builder()
        .setInputStream(in)
        .setByteOrderMarks(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE)
        .get();
  }
}
