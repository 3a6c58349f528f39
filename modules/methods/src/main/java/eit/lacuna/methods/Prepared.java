package eit.lacuna.methods;

import eit.lacuna.measurement.Observation;

/**
 * A method that is ready for the frames of one {@link Problem}; many threads may call it at once.
 *
 * @param <R> the result for one frame
 */
@FunctionalInterface
public interface Prepared<R> {
  /**
   * Works on one frame.
   *
   * @param observed its values, under the problem's protocol
   * @param context what else is known of it, and where to send notices
   * @return the result
   */
  R apply(Observation observed, Context context);
}
