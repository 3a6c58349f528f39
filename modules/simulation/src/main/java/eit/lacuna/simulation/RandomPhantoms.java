package eit.lacuna.simulation;

import eit.lacuna.mesh.Point;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Phantoms that are fitted to nothing: seeded draws of conductivity 2 inside radius 0.7. */
public final class RandomPhantoms {
  private static final double REACH = 0.7;
  private static final double GAP = 0.05;

  private RandomPhantoms() {}

  /** One to three ellipses with semi-axes from 0.08 to 0.35, at uniform places and angles. */
  public static Phantom inDisk(long seed) {
    return draw(
        seed,
        3,
        random ->
            new Shape.Ellipse(
                between(random, -REACH, REACH),
                between(random, -REACH, REACH),
                between(random, 0.08, 0.35),
                between(random, 0.08, 0.35),
                between(random, 0, Math.PI),
                false));
  }

  /**
   * One or two balls or rods with radii from 0.12 to 0.3, centred in the middle half of the height.
   */
  public static Phantom inCylinder(long seed, double height) {
    return draw(
        seed,
        2,
        random -> {
          var centre =
              new Point(
                  between(random, -REACH, REACH),
                  between(random, -REACH, REACH),
                  between(random, 0.25 * height, 0.75 * height));
          double room = 0.9 * Math.min(centre.z(), height - centre.z());
          double radius = between(random, 0.12, 0.3);
          return random.nextBoolean()
              ? new Shape.Ball(centre, Math.min(radius, room))
              : new Shape.Rod(centre, radius, between(random, 0.5, 2) * room);
        });
  }

  private static Phantom draw(long seed, int most, Function<RandomGenerator, Shape> shape) {
    RandomGenerator random = new Well19937c(seed);
    Shape[] shapes = new Shape[1 + random.nextInt(most)];
    while (true) {
      Arrays.setAll(shapes, i -> shape.apply(random));
      Phantom phantom = Phantom.conductive(shapes);
      if (phantom.reach() <= REACH && phantom.clearance() >= GAP) {
        return phantom;
      }
    }
  }

  /** Rounded, so that the mesh cache's key does not hang on a last bit. */
  private static double between(RandomGenerator random, double low, double high) {
    return Math.rint(1e4 * (low + (high - low) * random.nextDouble())) / 1e4;
  }
}
