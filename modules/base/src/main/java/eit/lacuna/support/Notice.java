package eit.lacuna.support;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A decision that Lacuna has made, or a warning, as a value that a program can act on.
 *
 * <p>docs/reference.md lists the codes. A {@link Logbook} or {@link #toString} puts it into words.
 *
 * @param subject the {@link BaseName} of the file that it is about; empty if there is none
 * @param figures numbers, words, and lists of other notices, by name
 */
public record Notice(Kind kind, String subject, Map<String, Object> figures) {
  /**
   * What all notices share that differ only in their figures.
   *
   * @param code stays the same in every release, unlike the words
   * @param sentence names each figure in braces, as {@code {gain}}; {@code {gain:5}} is a number of
   *     five digits, and {@code {misfit:%}} a share in per cent. A part in square brackets is left
   *     out if a figure in it is NaN or empty. A setting of the user's is written as {@code
   *     ‹gain›}.
   */
  public record Kind(String code, boolean isWarning, String sentence) {
    /** A notice with these figures, in the order in which the sentence first names them. */
    public Notice of(Object... values) {
      List<String> names = Wording.figuresIn(sentence);
      if (names.size() != values.length) {
        throw new IllegalArgumentException(code + " needs the figures " + names);
      }
      Map<String, Object> figures = new LinkedHashMap<>();
      for (Object value : values) {
        boolean isFile = value instanceof Path || value instanceof BaseName;
        figures.put(names.get(figures.size()), isFile ? BaseName.of(value) : value);
      }
      return new Notice(this, "", Collections.unmodifiableMap(figures));
    }
  }

  /** The kind of a decision or a finding; see {@link Kind}. */
  public static Kind remark(String code, String sentence) {
    return new Kind(code, false, sentence);
  }

  /** The kind of a reason to distrust a result; see {@link Kind}. */
  public static Kind warning(String code, String sentence) {
    return new Kind(code, true, sentence);
  }

  /** The {@link Kind#code}. */
  public String code() {
    return kind.code();
  }

  /** Whether it is a reason to distrust the result. */
  public boolean isWarning() {
    return kind.isWarning();
  }

  /** The same notice, put down to a file. */
  public Notice about(Object file) {
    return new Notice(kind, BaseName.of(file) + (subject.isEmpty() ? "" : ": " + subject), figures);
  }

  /** The subject and the sentence, with each setting as a caller spells it. */
  public String text(UnaryOperator<String> spelling) {
    return (subject.isEmpty() ? "" : subject + ": ") + Wording.of(this, spelling);
  }

  @Override
  public String toString() {
    return (isWarning() ? Wording.WARNING : "") + text(Wording.AS_WRITTEN);
  }
}
