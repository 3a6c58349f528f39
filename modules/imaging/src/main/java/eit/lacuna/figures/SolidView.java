package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A shaded view into a 3D mesh whose front wall is cut away, with its electrodes. */
public final class SolidView extends Panel {
  private static final double ELEVATION = Math.toRadians(22);
  private static final int RAY_STEPS = 100;
  private static final int SILHOUETTE_GRID = 50;
  private static final Color GRID = new Color(0xa8a8a8);
  private static final Color WALL = new Color(0xf4f4f4);

  /** Corners as x and y on the page and z towards the viewer. */
  private record Face(List<Point> corners, Color colour, double depth) {
    Face(List<Point> corners, Color colour) {
      this(corners, colour, corners.get(0).z() + corners.get(1).z() + corners.get(2).z());
    }
  }

  private final Mesh mesh;
  private final Canvas canvas;
  private final Point right;
  private final Point up;
  private final List<Face> faces = new ArrayList<>();
  private final List<Consumer<Pen>> overlays = new ArrayList<>();
  private final Wall wall;
  private boolean grid;

  /** The body's surface as it is seen, and the edges at which it folds. */
  private record Wall(Point centre, List<List<Point>> facets, List<List<Point>> creases) {}

  /** A view in which this horizontal direction points to the right. */
  public SolidView(String title, Mesh mesh, Point rightwards) {
    this.mesh = mesh;
    right = rightwards.inPlane().times(1 / rightwards.inPlane().norm());
    var vertical = new Point(0, 0, 1);
    up = vertical.times(Math.cos(ELEVATION)).plus(vertical.cross(right).times(Math.sin(ELEVATION)));
    wall = wall();
    canvas = new Canvas(title, "", "", Box.around(wall.facets().stream().flatMap(List::stream)));
  }

  private SolidView(SolidView like, String title) {
    mesh = like.mesh;
    right = like.right;
    up = like.up;

    wall = like.wall;
    overlays.addAll(like.overlays);
    canvas = new Canvas(title, "", "", like.canvas.content());
  }

  /** Another view of the same mesh with the same outlines, which are computed once for both. */
  public SolidView again(String title) {
    return new SolidView(this, title);
  }

  /** Shows the surface of some cells in the colour of a value, with an opacity from 0 to 1. */
  public SolidView body(CellSet cells, ColourScale scale, double value, double opacity) {
    Color colour = scale.colour(value).orElse(Color.GRAY);
    for (List<Point> corners : projected(mesh.boundaryOf(cells))) {
      faces.add(new Face(corners, shaded(colour, corners, 0.45, opacity)));
    }
    return this;
  }

  /** Draws the silhouette of a set of points, such as the true inclusions, in front of all else. */
  public SolidView outline(Predicate<Point> inside) {
    Box box = canvas.content();
    Point towards = right.cross(up);
    Point step = towards.times(box.extent().z() / RAY_STEPS);
    Predicate<Point> hit =
        at -> {
          Point back =
              right.times(at.x()).plus(up.times(at.y())).plus(towards.times(box.low().z()));
          return IntStream.range(0, RAY_STEPS).anyMatch(i -> inside.test(back.plus(step.times(i))));
        };
    var silhouette = Contour.of(hit, box, SILHOUETTE_GRID);
    overlays.add(pen -> pen.lines(silhouette, SectionView.TRUTH, 2));
    return this;
  }

  /** Draws a bound in blue: the upright cylinder of this radius about the z axis. */
  public SolidView bound(double radius) {
    Box body = Box.around(mesh);
    List<Point> ends = List.of(new Point(0, 0, body.low().z()), new Point(0, 0, body.high().z()));
    List<List<Point>> lines = new ArrayList<>();
    ends.forEach(end -> lines.add(project(SectionView.circle(radius, end.z()))));
    for (Point side : List.of(right.times(-radius), right.times(radius))) {
      lines.add(project(ends.stream().map(side::plus).toList()));
    }
    overlays.add(pen -> pen.lines(lines, SectionView.BOUND, 1.3));
    return this;
  }

  /** Draws the mesh's edges on the back wall and the floor. */
  public SolidView grid() {
    grid = true;
    return this;
  }

  @Override
  void paint(Graphics2D graphics, int width, int height) {
    Pen pen = canvas.paint(graphics, width, height);
    Point centre = wall.centre();
    for (List<Point> facet : wall.facets()) {
      if (outwardNormal(facet, centre).z() < 0) {
        pen.fill(facet, shaded(WALL, facet, 0.86, 1));
        if (grid) {
          pen.edges(facet, GRID);
        }
      }
    }
    pen.lines(wall.creases(), Color.GRAY, 0.8);
    mesh.electrodes().stream()
        .flatMap(electrode -> projected(electrode).stream())
        .filter(facet -> outwardNormal(facet, centre).z() < 0)
        .forEach(facet -> pen.fill(facet, SectionView.ELECTRODE));
    faces.sort(Comparator.comparingDouble(Face::depth));
    faces.forEach(face -> pen.fill(face.corners(), face.colour()));
    overlays.forEach(overlay -> overlay.accept(pen));
  }

  private Wall wall() {
    Point centre = project(Box.around(mesh).centre());
    Simplices boundary = mesh.boundaryOf(mesh.allCells());
    List<List<Point>> facets = projected(boundary);
    List<List<Point>> creases = new ArrayList<>();
    Map<Long, Point> firstNormal = new HashMap<>();
    for (int facet = 0; facet < facets.size(); facet++) {
      Point normal = outwardNormal(facets.get(facet), centre);
      for (int a = 0; a < 3; a++) {
        int b = (a + 1) % 3;
        long from = boundary.node(facet, a);
        long to = boundary.node(facet, b);
        Point other =
            firstNormal.putIfAbsent(
                Math.min(from, to) * mesh.nodeCount() + Math.max(from, to), normal);
        if (other != null && Math.abs(other.dot(normal)) < 0.7) {
          creases.add(List.of(facets.get(facet).get(a), facets.get(facet).get(b)));
        }
      }
    }
    return new Wall(centre, facets, creases);
  }

  private static Point outwardNormal(List<Point> facet, Point centre) {
    Point normal = facet.get(1).minus(facet.get(0)).cross(facet.get(2).minus(facet.get(0)));
    return normal.times(Math.copySign(1 / normal.norm(), normal.dot(facet.get(0).minus(centre))));
  }

  private static Color shaded(Color colour, List<Point> facet, double ambient, double opacity) {
    Point behind = facet.get(0).minus(new Point(0, 0, 1));
    double light = Math.max(0, outwardNormal(facet, behind).dot(new Point(-0.4, 0.5, 0.768)));
    double factor = Math.min(1, ambient + (1 - ambient) * light) / 255;
    return new Color(
        (float) (factor * colour.getRed()),
        (float) (factor * colour.getGreen()),
        (float) (factor * colour.getBlue()),
        (float) opacity);
  }

  private List<List<Point>> projected(Simplices simplices) {
    return IntStream.range(0, simplices.count())
        .mapToObj(i -> project(mesh.corners(simplices, i)))
        .toList();
  }

  private List<Point> project(List<Point> polygon) {
    return polygon.stream().map(this::project).toList();
  }

  private Point project(Point point) {
    return new Point(point.dot(right), point.dot(up), point.dot(right.cross(up)));
  }
}
