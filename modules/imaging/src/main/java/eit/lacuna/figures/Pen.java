package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Draws at positions given on a chart's axes, with widths given in points. */
final class Pen {
  private final Graphics2D graphics;
  private final AffineTransform toScreen;

  /** With no antialiasing and a stroke of one pixel, Java fills and draws far faster. */
  private final Graphics2D crisp;

  /** Every width is multiplied by this, so that lines do not drown a small picture. */
  private final double weight;

  Pen(Graphics2D graphics, AffineTransform toScreen, double weight) {
    this.weight = weight;
    this.graphics = graphics;
    this.toScreen = toScreen;
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    crisp = (Graphics2D) graphics.create();
    crisp.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    crisp.setStroke(new BasicStroke(0));
  }

  static List<Point> corners(Box box) {
    Point low = box.low();
    Point high = box.high();
    return List.of(low, new Point(high.x(), low.y(), 0), high, new Point(low.x(), high.y(), 0));
  }

  /** Draws nothing outside a box from now on. */
  void clip(Box box) {
    graphics.clip(path(corners(box)).getBounds());
    crisp.setClip(graphics.getClip());
  }

  /** Not antialiased, or seams would show between neighbouring polygons. */
  void fill(List<Point> polygon, Color colour) {
    crisp.setColor(colour);
    crisp.fill(path(polygon));
  }

  /** Fills each tile of a section with its ARGB colour. */
  void fill(Section section, int[] colours) {
    AffineTransform page = graphics.getTransform();
    var toPixels = new AffineTransform(page);
    toPixels.concatenate(toScreen);
    Point low = section.box.low();
    Point extent = section.box.extent();
    Rectangle area =
        toPixels
            .createTransformedShape(
                new Rectangle2D.Double(low.x(), low.y(), extent.x(), extent.y()))
            .getBounds();
    toPixels.preConcatenate(AffineTransform.getTranslateInstance(-area.x, -area.y));
    Stencil stencil =
        section.stencils.get(
            toPixels,
            () -> new Stencil(section.polygons(), toPixels, area.width + 1, area.height + 1));
    graphics.setTransform(new AffineTransform());
    graphics.drawImage(stencil.coloured(colours), area.x, area.y, null);
    graphics.setTransform(page);
  }

  /** Draws a polygon's edges, one pixel wide. */
  void edges(List<Point> polygon, Color colour) {
    crisp.setColor(colour);
    crisp.draw(path(polygon));
  }

  /** Strokes many short polygons that join up into lines, which is quicker all at once. */
  void lines(List<List<Point>> pieces, Color colour, double width) {
    var all = new Path2D.Double();
    pieces.forEach(piece -> all.append(path(piece), false));
    graphics.setColor(colour);
    graphics.setStroke(
        new BasicStroke((float) (weight * width), BasicStroke.CAP_SQUARE, BasicStroke.JOIN_BEVEL));
    graphics.draw(all);
  }

  void cross(Point at, Color colour, double size) {
    double arm = weight * size / 2 / toScreen.getScaleX();
    for (Point half : List.of(new Point(arm, arm, 0), new Point(arm, -arm, 0))) {
      lines(List.of(List.of(at.minus(half), at.plus(half))), colour, size / 4);
    }
  }

  void dot(Point at, Color colour, double size) {
    double diameter = weight * size;
    Point2D centre = screen(at);
    graphics.setColor(colour);
    graphics.fill(
        new Ellipse2D.Double(
            centre.getX() - diameter / 2, centre.getY() - diameter / 2, diameter, diameter));
  }

  void text(Point centre, String text) {
    Point2D at = screen(centre);
    Panel.write(graphics, text, Panel.LABEL.deriveFont(11f), at.getX(), at.getY() + 4);
  }

  private Point2D screen(Point point) {
    return toScreen.transform(new Point2D.Double(point.x(), point.y()), null);
  }

  private Path2D path(List<Point> polygon) {
    var path = new Path2D.Double(Path2D.WIND_NON_ZERO, polygon.size() + 1);
    path.moveTo(polygon.get(0).x(), polygon.get(0).y());
    for (Point corner : polygon.subList(1, polygon.size())) {
      path.lineTo(corner.x(), corner.y());
    }
    if (polygon.size() > 2) {
      path.closePath();
    }
    path.transform(toScreen);
    return path;
  }

  /** Writes on a pale ground, a little under a point. */
  void label(Point above, String text) {
    Point2D at = screen(above);
    Font font = Panel.LABEL.deriveFont(10f);
    double width = graphics.getFontMetrics(font).stringWidth(text) + 6;
    graphics.setColor(new Color(255, 255, 255, 220));
    graphics.fill(new Rectangle2D.Double(at.getX() - width / 2, at.getY() + 4, width, 14));
    Panel.write(graphics, text, font, at.getX(), at.getY() + 15);
  }
}
