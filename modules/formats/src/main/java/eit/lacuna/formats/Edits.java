package eit.lacuna.formats;

/** New values for some places of a {@link NumericArray} of frames. */
public interface Edits {
  /** Takes a new value; it is called from many threads, once for each place. */
  @FunctionalInterface
  interface Sink {
    /** Sets the value at an index of the array. */
    void set(int index, double real, double imaginary);
  }

  /** Whether every value stays as it is. */
  boolean isEmpty();

  /** Hands over the new values of the frames from one up to, but not including, another. */
  void apply(int from, int to, Sink sink);

  /** Hands over all new values. */
  default void apply(Sink sink) {
    apply(0, Integer.MAX_VALUE, sink);
  }
}
