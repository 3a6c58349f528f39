package eit.lacuna.formats;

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
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }

  /** The text on one line of LaTeX, with no command taking effect. */
  static String latex(String text) {
    var escaped = new StringBuilder();
    oneLine(text)
        .codePoints()
        .forEach(
            character ->
                escaped.append(
                    switch (character) {
                      case '&', '%', '$', '#', '_', '{', '}' ->
                          "\\" + Character.toString(character);
                      case '[', ']', '*' -> "{" + Character.toString(character) + "}";
                      case '\\' -> "\\textbackslash{}";
                      case '~' -> "\\textasciitilde{}";
                      case '^' -> "\\textasciicircum{}";
                      case '<' -> "\\textless{}";
                      case '>' -> "\\textgreater{}";
                      case '|' -> "\\textbar{}";
                      default -> Character.toString(character);
                    }));
    return escaped.toString();
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
  }
}
