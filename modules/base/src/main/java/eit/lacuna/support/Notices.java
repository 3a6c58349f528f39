package eit.lacuna.support;

import java.util.function.Consumer;

/**
 * Where {@link Notice}s are sent.
 *
 * <p>Pass one wherever a {@code Consumer<String>} of notes is asked for, and it gets them as
 * values.
 */
public interface Notices extends Consumer<String> {
  /** Tells nobody. */
  Notices NONE = notice -> {};

  /** Takes a notice. */
  void add(Notice notice);

  /** Takes bare words, under the code {@code text}; a warning begins with {@code warning: }. */
  @Override
  default void accept(String words) {
    boolean warning = words.startsWith(Wording.WARNING);
    add(
        new Notice.Kind("text", warning, "{text}")
            .of(words.substring(warning ? Wording.WARNING.length() : 0)));
  }

  /** Takes notices that are about a file. */
  default Notices about(Object file) {
    return notice -> add(notice.about(file));
  }

  /** The listener itself if it takes values, and else one that hands it their words. */
  static Notices of(Consumer<String> listener) {
    return listener instanceof Notices typed ? typed : notice -> listener.accept(notice.toString());
  }
}
