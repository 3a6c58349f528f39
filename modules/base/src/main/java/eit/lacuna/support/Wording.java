package eit.lacuna.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts numbers, settings and {@link Notice}s into words. */
public final class Wording {
  /** Stands before a warning. */
  public static final String WARNING = "warning: ";

  /** Leaves a setting as the library writes it. */
  public static final UnaryOperator<String> AS_WRITTEN = setting -> "‹" + setting + "›";

  private static final Pattern SETTING = Pattern.compile("‹([a-z][a-z0-9 -]*)›");
  private static final Pattern FIGURE = Pattern.compile("\\{(\\w+)(?::(%|\\d))?}");
  private static final Pattern OPTIONAL = Pattern.compile("\\[(.*?)]");

  private static final int STRETCHES = 10;

  private Wording() {}

  /** A number rounded to so many significant digits, the same in every locale and Java version. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e9);
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** Rising numbers as "1, 5–10"; only the first few stretches are named. */
  public static String ranges(IntStream numbers) {
    var all = new BitSet();
    numbers.forEach(all::set);
    List<String> parts = new ArrayList<>();
    int from = all.nextSetBit(0);
    for (; from >= 0 && parts.size() < STRETCHES; from = all.nextSetBit(all.nextClearBit(from))) {
      int to = all.nextClearBit(from) - 1;
      parts.add(from + (to > from ? "–" + to : ""));
    }
    return String.join(", ", parts) + (from >= 0 ? " and more" : "");
  }

  /** A share in per cent, to two digits but no finer than a hundredth. */
  public static String percent(double share) {
    return Double.isNaN(share)
        ? ""
        : number(Math.rint(1e4 * share) / 100, Math.abs(share) >= 0.995 ? 3 : 2) + " %";
  }

  /** A text with each ‹setting› in a caller's spelling. */
  public static String spelt(String text, UnaryOperator<String> spelling) {
    return replace(SETTING, text, setting -> spelling.apply(setting.group(1)));
  }

  /** The names in a sentence, in order. */
  static List<String> figuresIn(String sentence) {
    return FIGURE.matcher(sentence).results().map(each -> each.group(1)).distinct().toList();
  }

  /** The figures go in last, so that a user's text among them stays as it is. */
  public static String of(Notice notice, UnaryOperator<String> spelling) {
    Function<MatchResult, String> figure =
        slot ->
            words(
                Objects.requireNonNull(notice.figures().get(slot.group(1))),
                slot.group(2),
                spelling);
    String kept =
        replace(
            OPTIONAL,
            notice.kind().sentence(),
            part ->
                FIGURE.matcher(part.group(1)).results().map(figure).anyMatch(String::isEmpty)
                    ? ""
                    : part.group(1));
    return replace(FIGURE, spelt(kept, spelling), figure);
  }

  private static String words(
      Object figure, @Nullable String form, UnaryOperator<String> spelling) {
    if (figure instanceof Double value) {
      return "%".equals(form)
          ? percent(value)
          : number(value, form == null ? 4 : Integer.parseInt(form));
    } else if (figure instanceof List<?> parts) {
      return parts.stream()
          .map(part -> words(part, form, spelling))
          .collect(Collectors.joining(", and "));
    }
    return figure instanceof Notice clause ? clause.text(spelling) : figure.toString();
  }

  private static String replace(Pattern pattern, String text, Function<MatchResult, String> by) {
    return pattern.matcher(text).replaceAll(match -> Matcher.quoteReplacement(by.apply(match)));
  }
}
