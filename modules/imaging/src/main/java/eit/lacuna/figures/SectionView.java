package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A picture of a {@link Section}, with its boundary and electrodes on top of what is added. */
public final class SectionView extends Panel {
  static final Color ELECTRODE = new Color(0x333333);
  static final Color TRUTH = new Color(0xd55e00);
  private static final Color MISSING = new Color(0x009e73);
  static final Color BOUND = new Color(0x0072b2);
  private static final Color GRID = new Color(0xcccccc);
  private static final int CONTOUR_GRID = 160;

  private final Section section;
  private final Canvas canvas;
  private final List<Consumer<Pen>> layers = new ArrayList<>();
  private final List<Consumer<Pen>> labels = new ArrayList<>();
  private Color accent = TRUTH;
  private Set<Integer> missing = Set.of();

  /** A view with the domain's outline alone. */
  public SectionView(String title, Section section) {
    this(title, section, section.box.extent().times(section.isOfAChest() ? 0.09 : 0));
  }

  private SectionView(String title, Section section, Point room) {
    this(title, section, new Box(section.box.low().minus(room), section.box.high().plus(room)));
  }

  /** A view of a part of the section. */
  public SectionView(String title, Section section, Box part) {
    this.section = section;
    canvas = new Canvas(title, section.xLabel, section.yLabel, part);
  }

  /** Draws the edge of a part in black. */
  public SectionView frame(Box part) {
    layers.add(pen -> pen.lines(List.of(Pen.corners(part)), Color.BLACK, 1.3));
    return this;
  }

  /** Colours the pixels of an image on the section's mesh. */
  public SectionView image(PixelImage image, ColourScale scale) {
    accent = scale.isDiverging() ? Color.BLACK : TRUTH;
    layers.add(
        pen -> {
          int[] colours = new int[section.tiles.size()];
          for (int i = 0; i < colours.length; i++) {
            int cell = section.tiles.get(i).cell();
            if (image.pixels().contains(cell)) {
              colours[i] = scale.colour(image.at(cell)).map(Color::getRGB).orElse(0);
            }
          }
          pen.fill(section, colours);
        });
    return this;
  }

  /** Draws a bound in blue: the circle of this radius about the origin of a horizontal section. */
  public SectionView bound(double radius) {
    layers.add(pen -> pen.lines(List.of(circle(radius, 0)), BOUND, 1.3));
    return this;
  }

  static List<Point> circle(double radius, double z) {
    return IntStream.range(0, 120)
        .mapToDouble(step -> step * Math.PI / 60)
        .mapToObj(angle -> new Point(radius * Math.cos(angle), radius * Math.sin(angle), z))
        .toList();
  }

  /** Draws the cells' edges. */
  public SectionView grid() {

    layers.add(pen -> section.tiles.forEach(tile -> pen.edges(tile.polygon(), GRID)));
    return this;
  }

  /** Draws the outline of a set of points in space, such as the true inclusions. */
  public SectionView outline(Predicate<Point> inside) {
    var pieces = Contour.of(point -> inside.test(section.lift(point)), section.box, CONTOUR_GRID);
    layers.add(pen -> pen.lines(pieces, accent, 1.6));
    return this;
  }

  /** Marks a point in space. */
  public SectionView mark(Point point) {
    layers.add(
        pen -> {
          pen.dot(section.project(point), Color.WHITE, 7);
          pen.dot(section.project(point), accent, 5);
        });
    return this;
  }

  /**
   * Draws error bars that reach so far along each axis, and a label, for a ball that the section
   * cuts.
   */
  public SectionView bars(Point point, double radius, Point along, String label) {
    Point centre = section.project(point);
    if (section.lift(centre).distanceTo(point) > radius) {
      return this;
    }
    Point reach = section.project(point.plus(along)).minus(centre);
    List<List<Point>> bars =
        Stream.of(new Point(reach.x(), 0, 0), new Point(0, reach.y(), 0))
            .map(arm -> List.of(centre.minus(arm), centre.plus(arm)))
            .toList();
    layers.add(
        pen -> {
          pen.lines(bars, Color.WHITE, 4);
          pen.lines(bars, Color.BLACK, 1.5);
        });
    labels.add(pen -> pen.label(centre.minus(new Point(0, radius, 0)), label));
    return this;
  }

  /** Draws a green cross in place of each of these electrodes, which are counted from 1. */
  public SectionView missing(Collection<Integer> electrodes) {
    missing = Set.copyOf(electrodes);
    return this;
  }

  private void paintRim(Pen pen, boolean numbered) {
    pen.lines(section.outline, Color.GRAY, 0.8);
    for (Section.Electrode electrode : section.electrodes) {
      if (missing.contains(electrode.number())) {
        pen.cross(electrode.position(), MISSING, 11);
      } else {
        pen.lines(electrode.pieces(), ELECTRODE, 3.5);
      }
    }
    if (numbered && section.isOfAChest()) {
      Point middle = section.box.centre();
      Point reach = section.box.extent().times(0.575);
      pen.text(middle.plus(new Point(0, reach.y(), 0)), "front");
      pen.text(middle.minus(new Point(0, reach.y(), 0)), "back");
      pen.text(middle.plus(new Point(reach.x(), 0, 0)), "left");
      pen.text(middle.minus(new Point(reach.x(), 0, 0)), "right");
    }
    for (Section.Electrode electrode : section.electrodes.stream().limit(2).toList()) {
      Point inwards = section.box.centre().minus(electrode.position());
      if (numbered && section.electrodes.size() > 6) {
        pen.text(electrode.position().plus(inwards.times(0.1)), String.valueOf(electrode.number()));
      }
    }
  }

  @Override
  void paint(Graphics2D graphics, int width, int height) {
    Pen pen = canvas.paint(graphics, width, height);
    if (canvas.content().extent().x() < section.box.extent().x()) {
      pen.clip(canvas.content());
    }
    layers.forEach(layer -> layer.accept(pen));
    paintRim(pen, width >= Canvas.NARROW);
    labels.forEach(label -> label.accept(pen));
  }
}
