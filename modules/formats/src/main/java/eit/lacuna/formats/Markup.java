package eit.lacuna.formats;

import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.StringEscapeUtils;

/** Makes any text appear as itself inside a document. */
public final class Markup {
  private Markup() {}

  /** The text on one line of Markdown, with no markup, link or HTML taking effect. */
  public static String markdown(String text) {
    return oneLine(text)
        .replaceAll("[\\\\`*\\[\\]|#~$]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])|^[-+](?= )", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  /** The text for an HTML element or a quoted attribute, with no markup taking effect. */
  public static String html(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  /** The text on one line of LaTeX, with no command taking effect. */
  public static String latex(String text) {
    var escaped = new StringBuilder();
    for (int character : oneLine(text).codePoints().toArray()) {
      escaped.append(
          switch (character) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + Character.toString(character);
            case '[', ']', '*' -> "{" + Character.toString(character) + "}";
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '∞' -> "$\\infty$";
            case '−' -> "$-$";
            case '≤' -> "$\\le$";
            case '≥' -> "$\\ge$";
            default -> greek(character).orElseGet(() -> Character.toString(character));
          });
    }
    return escaped.toString();
  }

  /** Plain LaTeX knows these letters only in formulas. */
  private static Optional<String> greek(int character) {
    String name = Character.getName(character);
    if (name == null
        || !name.matches(
            "GREEK (SMALL LETTER (?!OMICRON)\\w+|CAPITAL LETTER (GAMMA|DELTA|THETA|LAMDA|XI|PI|SIGMA|PHI|PSI|OMEGA))")) {
      return Optional.empty();
    }
    String letter = name.substring(name.lastIndexOf(' ') + 1).replace("LAMDA", "LAMBDA");
    String small = letter.toLowerCase(Locale.ROOT);
    return Optional.of(
        "$\\" + (name.contains("SMALL") ? small : letter.charAt(0) + small.substring(1)) + "$");
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
  }
}
