package eit.lacuna.support;

/** Where long work tells how far it is; implementations are safe to call from any thread. */
@FunctionalInterface
public interface Progress {
  /** Tells nobody. */
  Progress NONE = (name, steps) -> () -> {};

  /** Begins a task of so many steps. */
  Task start(String name, long steps);

  /** One piece of long work. */
  @FunctionalInterface
  interface Task extends AutoCloseable {
    /** Counts one more step as done. */
    void step();

    @Override
    default void close() {}
  }
}
