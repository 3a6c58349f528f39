package eit.lacuna.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class NoticeTest {
  private static final Notice.Kind KIND =
      Notice.warning("odd", "{file} has gain {gain:3}[, next {next:%}]; give ‹method linearized›");

  @Test
  void figuresAreValuesAndUsersTextStaysAsItIs() {
    Notice notice = KIND.of("a[{gain}]$1‹out›", 1234.5, 0.0123).about("here");
    assertThat(notice.figures()).containsEntry("gain", 1234.5);
    assertThat(notice.text(setting -> "--" + setting))
        .isEqualTo("here: a[{gain}]$1‹out› has gain 1230, next 1.2 %; give --method linearized");
    assertThat(KIND.of("a", 1.0, Double.NaN))
        .hasToString("warning: a has gain 1; give ‹method linearized›");
    assertThatThrownBy(() -> KIND.of("a")).hasMessageContaining("[file, gain, next]");
  }

  @Test
  void wordsAndValuesPassEachWay() {
    List<String> words = new ArrayList<>();
    var book = new Logbook(UnaryOperator.identity(), words::add);
    Notices.of(book).add(KIND.of("a", 1.0, ""));
    book.accept("warning: from a plug-in");
    assertThat(book.all()).extracting(Notice::code).containsExactly("odd", "text");
    assertThat(words)
        .containsExactly(
            "warning: a has gain 1; give method linearized", "warning: from a plug-in");
  }
}
