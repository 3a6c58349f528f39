package eit.lacuna.methods;

/**
 * What a {@link CompletionMethod} and an {@link ImagingMethod} have in common.
 *
 * <p>Commands, studies and the manual know a method only by its {@link Description}.
 *
 * @param <R> the result for one frame
 */
public interface Method<R> {
  /**
   * Its name, its parameters, and what it needs.
   *
   * @return the same on every call
   */
  Description description();

  /**
   * Does the work that all frames of a recording share. Its needs have been checked.
   *
   * @param problem the model, the protocol and the bound
   * @param settings a valid value for each of its parameters
   * @return the work for one frame
   * @throws eit.lacuna.support.BadInputException if it cannot solve this problem after all
   */
  Prepared<R> prepare(Problem problem, Settings settings);
}
