package eit.lacuna.imaging;

/**
 * Something that the user should know about a result.
 *
 * @param topic the same for all notes that differ only in their numbers, so that a series can say
 *     each once
 */
public record Note(String topic, boolean isWarning, String text) {
  @Override
  public String toString() {
    return (isWarning ? "warning: " : "") + text;
  }
}
