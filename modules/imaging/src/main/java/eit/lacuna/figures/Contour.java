package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The outline of a set in the plane, by marching squares with bisection on each crossed edge. */
final class Contour {
  private static final int BISECTIONS = 8;

  private Contour() {}

  static List<List<Point>> of(Predicate<Point> inside, Box box, int steps) {
    Point step = box.extent().times(1.0 / steps);
    int side = steps + 1;
    Point[] nodes = new Point[side * side];
    boolean[] within = new boolean[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] =
          box.low().plus(new Point(i % side * step.x(), Math.floorDiv(i, side) * step.y(), 0));
      within[i] = inside.test(nodes[i]);
    }
    List<List<Point>> segments = new ArrayList<>();
    int[] round = {0, 1, side + 1, side, 0};
    for (int square = 0; square < steps * steps; square++) {
      List<Point> crossings = new ArrayList<>(0);
      for (int edge = 0; edge < 4; edge++) {
        int from = square + square / steps + round[edge];
        int to = square + square / steps + round[edge + 1];
        if (within[from] != within[to]) {
          crossings.add(
              crossing(inside, nodes[within[from] ? from : to], nodes[within[from] ? to : from]));
        }
      }
      if (!crossings.isEmpty()) {
        segments.add(crossings);
      }
    }
    return segments;
  }

  private static Point crossing(Predicate<Point> inside, Point in, Point out) {
    Point reached = in;
    for (int halving = 1; halving <= BISECTIONS; halving++) {
      Point further = reached.plus(out.minus(in).times(Math.scalb(1.0, -halving)));
      reached = inside.test(further) ? further : reached;
    }
    return reached;
  }
}
