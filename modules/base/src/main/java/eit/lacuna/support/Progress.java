package eit.lacuna.support;

import java.util.function.Supplier;

/** Where long work tells how far it is; implementations are safe to call from any thread. */
@FunctionalInterface
public interface Progress {
  /** Tells nobody. */
  Progress NONE = (name, steps) -> () -> {};

  /** Begins a task of so many steps. */
  Task start(String name, long steps);

  /** Does one piece of work that has no steps, as a task. */
  default <T> T during(String name, Supplier<T> work) {
    try (Task task = start(name, 1)) {
      T result = work.get();
      task.step();
      return result;
    }
  }

  /** One piece of long work. */
  @FunctionalInterface
  interface Task extends AutoCloseable {
    /** Counts one more step as done. */
    void step();

    @Override
    default void close() {}
  }
}
