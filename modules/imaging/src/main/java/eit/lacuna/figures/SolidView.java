package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.support.Lazy;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A shaded view into a 3D mesh whose front wall is transparent. */
public final class SolidView extends Panel {
  private static final double ELEVATION = Math.toRadians(22);
  private static final int RAY_STEPS = 100;
  private static final int SILHOUETTE_GRID = 50;
  private static final Color WALL = new Color(0xf4f4f4);

  /** Corners as x and y on the page and z towards the viewer. */
  private record Face(List<Point> corners, Color colour) {
    double depth() {
      return corners.stream().mapToDouble(Point::z).sum() / corners.size();
    }
  }

  private final Mesh mesh;
  private final Canvas canvas;
  private final Point right;
  private final Point up;
  private final List<Face> faces = new ArrayList<>();
  private final List<Consumer<Pen>> overlays = new ArrayList<>();
  private final Box box;
  private final Lazy<Wall> wall;
  private boolean grid;

  /** The body's surface as it is seen, and the edges at which it folds. */
  private record Wall(Point centre, List<List<Point>> facets, List<List<Point>> creases) {}

  /** A view in which this horizontal direction points to the right. */
  public SolidView(String title, Mesh mesh, Point rightwards) {
    this.mesh = mesh;
    right = rightwards.inPlane().times(1 / rightwards.inPlane().norm());
    var vertical = new Point(0, 0, 1);
    up = vertical.times(Math.cos(ELEVATION)).plus(vertical.cross(right).times(Math.sin(ELEVATION)));
    box = Box.around(IntStream.range(0, mesh.nodeCount()).mapToObj(n -> project(mesh.node(n))));
    wall = new Lazy<>();
    canvas = canvas(title);
  }

  private SolidView(SolidView like) {
    mesh = like.mesh;
    right = like.right;
    up = like.up;
    box = like.box;
    wall = like.wall;
    overlays.addAll(like.overlays);
    canvas = canvas("");
  }

  /** An untitled view of the same mesh with the same outlines, which are computed once for both. */
  public SolidView again() {
    return new SolidView(this);
  }

  private Canvas canvas(String title) {
    var made = new Canvas(title, "", "");
    made.frame(box);
    made.add(this::paintScene);
    made.add(pen -> overlays.forEach(overlay -> overlay.accept(pen)));
    return made;
  }

  /** Shows the surface of some cells in the colour of a value, with an opacity from 0 to 1. */
  public SolidView body(CellSet cells, ColourScale scale, double value, double opacity) {
    Color colour = scale.colour(value).orElse(Color.GRAY);
    for (List<Point> corners : projected(mesh.boundaryOf(cells))) {
      faces.add(new Face(corners, shaded(colour, corners, 0.45, opacity)));
    }
    return this;
  }

  /** Shows where a smoothed image reaches a level, in the colour of a value. */
  public SolidView smoothBody(SmoothField field, double level, ColourScale scale, double value) {
    Color colour = scale.colour(value).orElse(Color.GRAY);
    for (List<Point> polygon : field.surface(level)) {
      List<Point> corners = polygon.stream().map(this::project).toList();
      faces.add(new Face(corners, shaded(colour, corners, 0.45, 1)));
    }
    return this;
  }

  /** Draws the silhouette of a set of points, such as the true inclusions, in front of all else. */
  public SolidView outline(Predicate<Point> inside) {
    Point towards = right.cross(up);

    Predicate<Point> hit =
        at -> {
          Point back =
              right.times(at.x()).plus(up.times(at.y())).plus(towards.times(box.low().z()));
          return IntStream.range(0, RAY_STEPS)
              .anyMatch(
                  step ->
                      inside.test(back.plus(towards.times(box.extent().z() * step / RAY_STEPS))));
        };
    var silhouette = Contour.of(hit, box, SILHOUETTE_GRID);
    overlays.add(pen -> silhouette.forEach(piece -> pen.stroke(piece, SectionView.TRUTH, 2)));
    return this;
  }

  /** Draws a bound in blue: the upright cylinder of this radius about the z axis. */
  public SolidView bound(double radius) {
    Box body = Box.around(mesh);
    List<Double> ends = List.of(body.low().z(), body.high().z());
    overlays.add(
        pen -> {
          ends.forEach(
              z ->
                  pen.stroke(
                      SectionView.circle(radius, z).stream().map(this::project).toList(),
                      SectionView.BOUND,
                      1.3));
          for (double side : new double[] {-radius, radius}) {
            pen.stroke(
                ends.stream()
                    .map(z -> project(right.times(side).plus(new Point(0, 0, z))))
                    .toList(),
                SectionView.BOUND,
                1.3);
          }
        });
    return this;
  }

  /** Draws the mesh's edges on the back wall and the floor. */
  public SolidView grid() {
    grid = true;
    return this;
  }

  private void paintScene(Pen pen) {
    Wall seen = wall.get(this::wall);
    Point centre = seen.centre();
    for (List<Point> facet : seen.facets()) {
      if (outwardNormal(facet, centre).z() < 0) {
        pen.fill(facet, shaded(WALL, facet, 0.86, 1));
        if (grid) {
          pen.edges(facet, new Color(0, 0, 0, 40), 0.3);
        }
      }
    }
    seen.creases().forEach(edge -> pen.stroke(edge, Color.GRAY, 0.8));
    List<Face> scene = new ArrayList<>(faces);
    for (Simplices electrode : mesh.electrodes()) {
      for (List<Point> facet : projected(electrode)) {
        boolean front = facet.get(0).z() > centre.z();
        scene.add(
            new Face(
                facet,
                front ? new Color(30, 30, 30, faces.isEmpty() ? 200 : 90) : new Color(0xc4c4c4)));
      }
    }
    scene.sort(Comparator.comparingDouble(Face::depth));
    for (Face face : scene) {
      if (face.corners().size() < 3) {
        pen.stroke(face.corners(), face.colour(), 3.5);
      } else {
        pen.fill(face.corners(), face.colour());
      }
    }
  }

  private Wall wall() {
    Point centre = project(Box.around(mesh).centre());
    Simplices boundary = mesh.boundaryOf(mesh.allCells());
    List<List<Point>> facets = projected(boundary);
    List<List<Point>> creases = new ArrayList<>();
    Map<Set<Integer>, Point> firstNormal = new HashMap<>();
    for (int facet = 0; facet < facets.size(); facet++) {
      Point normal = outwardNormal(facets.get(facet), centre);
      for (int a = 0; a < 3; a++) {
        int b = (a + 1) % 3;
        Point other =
            firstNormal.putIfAbsent(
                Set.of(boundary.node(facet, a), boundary.node(facet, b)), normal);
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
        .mapToObj(i -> mesh.corners(simplices, i).stream().map(this::project).toList())
        .toList();
  }

  private Point project(Point point) {
    return new Point(point.dot(right), point.dot(up), point.dot(right.cross(up)));
  }

  @Override
  void paint(Graphics2D graphics, int width, int height) {
    canvas.paint(graphics, width, height);
  }
}
