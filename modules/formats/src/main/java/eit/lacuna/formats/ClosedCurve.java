package eit.lacuna.formats;

import eit.lacuna.mesh.Point;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * A polygon in the plane, on which a place is its distance along the edges from the first point.
 */
final class ClosedCurve {
  /** Closed, so the last point is the first. */
  private final List<Point> points = new ArrayList<>();

  /** The distance along the outline to each point. */
  private final List<Double> along = new ArrayList<>();

  /** So many points from each corner to the next, on a closed cubic spline through them all. */
  static List<Point> smoothed(List<Point> corners, int steps) {
    // The middle one of three turns no longer feels the spline's ends.
    int n = corners.size();
    double[] knots = new double[3 * n + 1];
    for (int i = 1; i < knots.length; i++) {
      knots[i] = knots[i - 1] + corners.get(i % n).distanceTo(corners.get((i - 1) % n));
    }
    List<PolynomialSplineFunction> axes = new ArrayList<>();
    for (int axis : List.of(0, 1)) {
      double[] values = new double[knots.length];
      Arrays.setAll(values, i -> corners.get(i % n).along(axis));
      axes.add(new SplineInterpolator().interpolate(knots, values));
    }
    return IntStream.range(n * steps, 2 * n * steps)
        .mapToDouble(
            i -> knots[i / steps] + (knots[i / steps + 1] - knots[i / steps]) * (i % steps) / steps)
        .mapToObj(place -> new Point(axes.get(0).value(place), axes.get(1).value(place), 0))
        .toList();
  }

  /** Adds a corner, unless it repeats the last. */
  void add(Point point) {
    double step = points.isEmpty() ? 0 : point.distanceTo(points.get(points.size() - 1));
    if (points.isEmpty() || step > 0) {
      along.add(points.isEmpty() ? 0 : length() + step);
      points.add(point);
    }
  }

  void close() {
    add(points.get(0));
  }

  double length() {
    return along.get(along.size() - 1);
  }

  double wrapped(double place) {
    return place - length() * Math.floor(place / length());
  }

  double area() {
    Point first = points.get(0);
    return IntStream.range(1, points.size())
        .mapToDouble(i -> points.get(i - 1).minus(first).cross(points.get(i).minus(first)).z() / 2)
        .sum();
  }

  /**
   * The points that matter at a tolerance, by the method of Douglas and Peucker; the most important
   * come first.
   */
  List<Double> bends(double tolerance) {
    List<Double> places = new ArrayList<>(List.of(0.0));
    Deque<int[]> open = new ArrayDeque<>(List.of(new int[] {0, points.size() - 1}));
    while (!open.isEmpty()) {
      int[] piece = open.remove();
      Line2D chord = line(piece[0], piece[1]);
      ToDoubleFunction<Integer> distance =
          i -> chord.ptSegDist(points.get(i).x(), points.get(i).y());
      IntStream.range(piece[0] + 1, piece[1])
          .boxed()
          .max(Comparator.comparingDouble(distance))
          .filter(i -> distance.applyAsDouble(i) > tolerance)
          .ifPresent(
              i -> {
                places.add(along.get(i));
                open.addAll(List.of(new int[] {piece[0], i}, new int[] {i, piece[1]}));
              });
    }
    return places;
  }

  Point at(double place) {
    int found = Collections.binarySearch(along, place);
    int i = Math.min(points.size() - 2, found >= 0 ? found : -found - 2);
    double share = (place - along.get(i)) / (along.get(i + 1) - along.get(i));
    return points.get(i).plus(points.get(i + 1).minus(points.get(i)).times(share));
  }

  /** A corner near which it crosses itself. */
  Optional<Point> crossing() {
    List<Line2D> edges = IntStream.range(1, points.size()).mapToObj(i -> line(i - 1, i)).toList();
    for (int i = 0; i < edges.size(); i++) {
      Rectangle2D near = edges.get(i).getBounds2D();
      for (int j = i + 2; j < edges.size() - (i == 0 ? 1 : 0); j++) {
        Line2D other = edges.get(j);
        // Without the boxes, rounding makes edges on one straight line cross.
        if (Math.max(other.getX1(), other.getX2()) >= near.getMinX()
            && Math.min(other.getX1(), other.getX2()) <= near.getMaxX()
            && Math.max(other.getY1(), other.getY2()) >= near.getMinY()
            && Math.min(other.getY1(), other.getY2()) <= near.getMaxY()
            && edges.get(i).intersectsLine(other)) {
          return Optional.of(points.get(j));
        }
      }
    }
    return Optional.empty();
  }

  private Line2D line(int from, int to) {
    return new Line2D.Double(
        points.get(from).x(), points.get(from).y(), points.get(to).x(), points.get(to).y());
  }
}
