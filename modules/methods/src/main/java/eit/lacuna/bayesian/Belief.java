package eit.lacuna.bayesian;

import eit.lacuna.interpolation.Estimate;
import java.util.Optional;

/**
 * What one account of a frame says of V, before the contacts widen its error bars.
 *
 * @param local V less its drift
 * @param smoothness the probability of a {@link SmoothChange}
 * @param basis see {@link Estimate}, also for the doubt
 */
record Belief(
    Moments whole,
    Moments local,
    Contacts contacts,
    double smoothness,
    String basis,
    String doubt) {
  /** The mixture with another account that has some probability; the likelier gives the words. */
  Belief or(Belief other, double probability) {
    Belief likelier = probability > 0.5 ? other : this;
    return new Belief(
        whole.or(other.whole, probability),
        local.or(other.local, probability),
        contacts,
        (1 - probability) * smoothness + probability * other.smoothness,
        likelier.basis,
        likelier.doubt);
  }

  Estimate estimate() {
    Estimate widened = contacts.widen(whole, local).estimate();
    return new Estimate(
        widened.matrix(), widened.deviations(), Optional.of(local.estimate()), basis, doubt);
  }
}
