package eit.lacuna.support;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Keeps the notices of a run, and puts them into words for one kind of user; safe to share. */
public final class Logbook implements Notices {
  private final List<Notice> all = new ArrayList<>();
  private final UnaryOperator<String> spelling;
  private final Consumer<String> reader;

  /**
   * An empty book.
   *
   * @param spelling how this user gives a setting, such as {@code gain} or {@code method
   *     linearized}
   * @param reader is told each notice at once; a warning begins with {@code warning: }
   */
  public Logbook(UnaryOperator<String> spelling, Consumer<String> reader) {
    this.spelling = spelling;
    this.reader = reader;
  }

  @Override
  public synchronized void add(Notice notice) {
    all.add(notice);
    reader.accept((notice.isWarning() ? Wording.WARNING : "") + text(notice));
  }

  /** Every notice so far, in order. */
  public synchronized List<Notice> all() {
    return List.copyOf(all);
  }

  /** A notice in this user's words. */
  public String text(Notice notice) {
    return notice.text(spelling);
  }
}
