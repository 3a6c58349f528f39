package eit.lacuna.studies.tanks;

import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/** One to four objects of varied outline in the unit disk, each resistive or conductive. */
final class RandomTarget {
  private static final double REACH = 0.94;
  private static final double GAP = 0.08;
  private static final double SMALLEST = 0.11;
  private static final double LARGEST = 0.36;

  /** Whether objects collide is judged on a grid of this spacing. */
  private static final double STEP = 0.02;

  private record Item(Predicate<Point> outline, List<Point> points, int label) {}

  private final List<Item> items = new ArrayList<>();

  RandomTarget(RandomGenerator random) {
    int count = 1 + random.nextInt(4);
    while (items.size() < count) {
      Predicate<Point> unit = outline(random);
      double radius = SMALLEST * Math.pow(LARGEST / SMALLEST, random.nextDouble());
      double angle = 2 * Math.PI * random.nextDouble();
      var across = new Point(Math.cos(angle), Math.sin(angle), 0);
      var centre = new Point(1.7 * random.nextDouble() - 0.85, 1.7 * random.nextDouble() - 0.85, 0);
      Predicate<Point> placed =
          point -> {
            Point offset = point.minus(centre).times(1 / radius);
            return unit.test(new Point(offset.dot(across), across.cross(offset).z(), 0));
          };
      int side = (int) (2.2 / STEP);
      List<Point> points =
          IntStream.range(0, side * side)
              .mapToObj(
                  at -> new Point(at % side * STEP - 1.1, Math.floorDiv(at, side) * STEP - 1.1, 0))
              .filter(placed)
              .toList();
      if (!points.isEmpty() && points.stream().allMatch(this::isFree)) {
        items.add(
            new Item(
                placed, points, random.nextBoolean() ? Findings.RESISTIVE : Findings.CONDUCTIVE));
      }
    }
  }

  int objects() {
    return items.size();
  }

  int labelAt(Point point) {
    return items.stream()
        .filter(item -> item.outline().test(point))
        .mapToInt(Item::label)
        .findFirst()
        .orElse(Findings.BACKGROUND);
  }

  private boolean isFree(Point point) {
    return point.norm() < REACH
        && items.stream()
            .flatMap(item -> item.points().stream())
            .allMatch(other -> other.distanceTo(point) > GAP);
  }

  /**
   * A disk, an ellipse, a regular polygon, a bar, a crescent, a star or an L, of radius about 1.
   */
  private static Predicate<Point> outline(RandomGenerator random) {
    double stretch = 1.2 + 0.5 * random.nextDouble();
    int corners = 3 + random.nextInt(4);
    double sector = 2 * Math.PI / corners;
    List<Predicate<Point>> kinds =
        List.of(
            p -> p.norm() < 1,
            p -> Math.hypot(p.x() / stretch, p.y() * stretch) < 1,
            p -> p.norm() * Math.cos(Math.IEEEremainder(Math.atan2(p.y(), p.x()), sector)) < 0.85,
            p -> Math.abs(p.x()) < stretch && Math.abs(p.y()) < 0.7 / stretch,
            p -> p.norm() < 1.25 && Math.hypot(p.x() - 0.75, p.y()) > 0.95,
            p -> p.norm() < 1 + 0.35 * Math.cos((corners + 1) * Math.atan2(p.y(), p.x())),
            p -> Math.max(Math.abs(p.x()), Math.abs(p.y())) < 1.1 && Math.min(p.x(), p.y()) < -0.2);
    return kinds.get(random.nextInt(kinds.size()));
  }
}
