package eit.lacuna.simulation;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Footprint;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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

  /**
   * The phantom of each seed, scaled to the widest disk or upright cylinder about a mesh's middle
   * that keeps clear of its wall. In the unit disk it is that of {@link #inDisk}.
   */
  public static IntFunction<Phantom> within(Mesh mesh) {
    Box box = Box.around(mesh);
    Point middle = Footprint.of(mesh).centre();
    Simplices wall = mesh.boundaryOf(mesh.allCells());
    double nearest =
        IntStream.range(0, wall.count())
            .mapToObj(face -> mesh.corners(wall, face))
            .filter(
                corners ->
                    mesh.dimension() == 2
                        || Box.around(corners.stream()).extent().z() > 1e-9 * box.extent().z())
            .flatMap(List::stream)
            .mapToDouble(corner -> corner.inPlane().distanceTo(middle))
            .min()
            .orElseThrow();
    // Rounded, so that the phantoms do not depend on the mesh's last digits.
    double unit = Math.pow(10, Math.floor(Math.log10(box.extent().x())) - 3);
    DoubleUnaryOperator rounded = x -> Math.rint(x / unit) / (1 / unit);
    double radius = rounded.applyAsDouble(nearest);
    var origin =
        new Point(
            rounded.applyAsDouble(middle.x()), rounded.applyAsDouble(middle.y()), box.low().z());
    return seed ->
        Phantom.conductive(
            (mesh.dimension() == 2 ? inDisk(seed) : inCylinder(seed, box.extent().z() / radius))
                .inclusions().stream()
                    .map(each -> moved(each.shape(), origin, radius))
                    .toArray(Shape[]::new));
  }

  private static Shape moved(Shape shape, Point origin, double scale) {
    Point centre = origin.plus(shape.centre().times(scale));
    if (shape instanceof Shape.Ellipse ellipse) {
      return new Shape.Ellipse(
          centre.x(),
          centre.y(),
          scale * ellipse.a(),
          scale * ellipse.b(),
          ellipse.angle(),
          ellipse.half());
    }
    return shape instanceof Shape.Rod rod
        ? new Shape.Rod(centre, scale * rod.radius(), scale * rod.length())
        : new Shape.Ball(centre, scale * ((Shape.Ball) shape).radius());
  }

  private static Phantom draw(long seed, int most, Function<RandomGenerator, Shape> shape) {
    RandomGenerator random = new Well19937c(seed);
    Shape[] shapes = new Shape[1 + random.nextInt(most)];
    while (true) {
      Arrays.setAll(shapes, i -> shape.apply(random));
      Phantom phantom = Phantom.conductive(shapes);
      if (Arrays.stream(shapes).noneMatch(RandomPhantoms::reachesPlainlyTooFar)
          && phantom.reach() <= REACH
          && phantom.clearance() >= GAP) {
        return phantom;
      }
    }
  }

  /** Most draws fail, and this finds most of those far sooner than the exact tests do. */
  private static boolean reachesPlainlyTooFar(Shape shape) {
    Point outwards = shape.centre().inPlane();
    return shape.support(outwards.times(1 / outwards.norm())) > 1.001 * REACH;
  }

  /** Rounded, so that the mesh cache's key does not hang on a last bit. */
  private static double between(RandomGenerator random, double low, double high) {
    return Math.rint(1e4 * (low + (high - low) * random.nextDouble())) / 1e4;
  }
}
