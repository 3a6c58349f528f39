package eit.lacuna.support;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Recognises how users' text files are encoded: UTF-8, or UTF-16 or UTF-32 in either byte order.
 *
 * @param markLength the length in bytes of the byte-order mark, 0 if there is none
 */
public record TextEncoding(Charset charset, int markLength) {
  /** Opens a text file past its byte-order mark; bytes that are not valid become U+FFFD. */
  public static Reader open(Path file) throws IOException {
    return open(new BufferedInputStream(Files.newInputStream(file)));
  }

  private static Reader open(InputStream in) throws IOException {
    in.mark(4);
    TextEncoding encoding = of(in.readNBytes(4));
    in.reset();
    in.skipNBytes(encoding.markLength);
    return new InputStreamReader(in, encoding.charset);
  }

  /** The content as UTF-8 with no mark; unmarked content is left alone, so it may be binary. */
  public static byte[] toUtf8(byte[] content) throws IOException {
    TextEncoding encoding = of(Arrays.copyOf(content, Math.min(4, content.length)));
    if (encoding.equals(new TextEncoding(StandardCharsets.UTF_8, 0))) {
      return content;
    }
    var text = new StringWriter();
    open(new ByteArrayInputStream(content)).transferTo(text);
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static TextEncoding of(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return new TextEncoding(Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
    } else if (hex.startsWith("fffe") || hex.matches("(?!00)..00(?!00)..00")) {
      return new TextEncoding(StandardCharsets.UTF_16LE, hex.startsWith("fffe") ? 2 : 0);
    } else if (hex.startsWith("feff") || hex.matches("00(?!00)..00(?!00)..")) {
      return new TextEncoding(StandardCharsets.UTF_16BE, hex.startsWith("feff") ? 2 : 0);
    }
    return new TextEncoding(StandardCharsets.UTF_8, hex.startsWith("efbbbf") ? 3 : 0);
  }
}
