package eit.lacuna.shapes;

/** A smooth step from 0 at −1 to 1 at +1. */
final class Ramp {
  private Ramp() {}

  static double at(double t) {
    return t <= -1 ? 0 : t >= 1 ? 1 : 0.5 + 0.75 * t - 0.25 * t * t * t;
  }

  static double slope(double t) {
    return Math.abs(t) < 1 ? 0.75 * (1 - t * t) : 0;
  }
}
