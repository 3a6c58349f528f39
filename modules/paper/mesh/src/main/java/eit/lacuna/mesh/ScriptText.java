package eit.lacuna.mesh;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Gmsh script, cut into tokens from any place as Gmsh's {@code Gmsh.l} would. */
final class ScriptText {
  /** A comment or white space, a string, a word, a number, or any other character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(//[^\\n\\x00]*|/\\*[^\\x00]*?(?:\\*/|\\x00|\\z)|[ \\t\\n\\r\\f]+)"
              + "|\"[^\"\\x00]{0,1023}+.?|'[^'\\x00]{0,1023}+.?"
              + "|[A-Za-z_]\\w*|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|.",
          Pattern.DOTALL);

  /** A token; its text is empty at the end of the script. */
  record Token(String text, int start, int end) {
    boolean is(String other) {
      return text.equals(other);
    }
  }

  final Path file;

  /** A character for each byte. */
  final String text;

  private final Matcher matcher;

  ScriptText(Path file, byte[] content) {
    this.file = file;
    text = new String(content, StandardCharsets.ISO_8859_1);
    matcher = TOKEN.matcher(text);
  }

  /** The first token from a place on. */
  Token from(int place) {
    for (int at = place; at < text.length() && matcher.find(at); at = matcher.end()) {
      if (matcher.start(1) < 0) {
        return new Token(matcher.group(), at, matcher.end());
      }
    }
    return new Token("", text.length(), text.length());
  }

  Token after(Token token) {
    return from(token.end());
  }

  /** The token that closes the next bracket, or else the end of the statement. */
  Token closing(Token token) {
    int depth = 0;
    for (Token at = after(token); ; at = after(at)) {
      depth += at.is("(") || at.is("{") ? 1 : 0;
      if (((at.is(")") || at.is("}")) && --depth <= 0) || at.is(";") || at.is("")) {
        return at;
      }
    }
  }

  /** Where the line after a place begins. */
  int nextLine(int place) {
    int end = text.indexOf('\n', place);
    return end < 0 ? text.length() : end + 1;
  }

  /** The file and the line, for a message. */
  String placeOf(Token token) {
    return file
        + ", line "
        + (1 + text.chars().limit(token.start()).filter(c -> c == '\n').count());
  }
}
