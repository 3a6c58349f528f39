package eit.lacuna.testkit;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/** Seeded damage to a file's bytes, for fuzzing readers. */
public final class Mutations {
  private static final List<String> TOKENS =
      List.of(
          "-1",
          "0",
          "2147483647",
          "99999999999999999999",
          "nan",
          "1e999",
          "\n",
          "\"",
          ",",
          " ",
          "$",
          "\0",
          "\u00ff\u00ff\u00ff\u007f");

  private Mutations() {}

  /** The content after one to three cuts, changed bytes, insertions or repeats. */
  public static byte[] of(byte[] content, long seed) {
    var random = new Random(seed);
    var text = new StringBuilder(new String(content, StandardCharsets.ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0 && text.length() > 0; left--) {
      // Headers decide most, so half of the damage falls near the start.
      int at = random.nextInt(random.nextBoolean() ? Math.min(200, text.length()) : text.length());
      int end = Math.min(text.length(), at + random.nextInt(12));
      String token = TOKENS.get(random.nextInt(TOKENS.size()));
      switch (random.nextInt(6)) {
        case 0 -> text.setLength(at);
        case 1 -> text.setCharAt(at, (char) random.nextInt(256));
        case 2 -> text.delete(at, end);
        case 3 -> text.insert(at, token);
        case 4 -> text.replace(at, at + token.length(), token);
        default -> text.insert(at, text.substring(at, end));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
