package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The outline of a set in the plane, by marching squares with bisection on each crossed edge. */
final class Contour {
  private static final int BISECTIONS = 8;

  private Contour() {}

  static List<List<Point>> of(Predicate<Point> inside, Box box, int steps) {
    double dx = box.extent().x() / steps;
    double dy = box.extent().y() / steps;
    List<List<Point>> segments = new ArrayList<>();
    boolean[][] within = new boolean[steps + 1][steps + 1];
    for (int row = 0; row <= steps; row++) {
      for (int column = 0; column <= steps; column++) {
        within[row][column] = inside.test(box.low().plus(new Point(column * dx, row * dy, 0)));
      }
    }
    for (int i = 0; i < steps * steps; i++) {
      int row = i / steps;
      int column = i % steps;
      boolean first = within[row][column];
      if (within[row][column + 1] == first
          && within[row + 1][column] == first
          && within[row + 1][column + 1] == first) {
        continue;
      }
      Point low = box.low().plus(new Point(column * dx, row * dy, 0));
      List<Point> square =
          List.of(
              low,
              low.plus(new Point(dx, 0, 0)),
              low.plus(new Point(dx, dy, 0)),
              low.plus(new Point(0, dy, 0)));
      List<Point> crossings = new ArrayList<>(0);
      for (int side = 0; side < 4; side++) {
        crossing(inside, square.get(side), square.get((side + 1) % 4)).ifPresent(crossings::add);
      }
      if (!crossings.isEmpty()) {
        segments.add(crossings);
      }
    }
    return segments;
  }

  private static Optional<Point> crossing(Predicate<Point> inside, Point from, Point to) {
    boolean startsInside = inside.test(from);
    if (startsInside == inside.test(to)) {
      return Optional.empty();
    }
    Point near = from;
    Point far = to;
    for (int step = 0; step < BISECTIONS; step++) {
      Point middle = near.plus(far).times(0.5);
      if (inside.test(middle) == startsInside) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return Optional.of(near);
  }
}
