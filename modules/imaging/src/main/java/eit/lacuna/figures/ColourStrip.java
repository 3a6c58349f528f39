package eit.lacuna.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;

/**
 * The key to a {@link ColourScale} as a horizontal strip, with a tick at each of its thresholds.
 */
final class ColourStrip extends Panel {
  static final int HEIGHT = 54;

  private static final int LONGEST = 280;
  private static final int MARGIN = 24;
  private static final int TOP = 6;
  private static final int THICKNESS = 10;

  private final ColourScale scale;
  private final String label;

  ColourStrip(ColourScale scale, String label) {
    this.scale = scale;
    this.label = label;
  }

  @Override
  void paint(Graphics2D graphics, int width, int height) {
    int length = Math.min(LONGEST, width - 2 * MARGIN);
    int left = (width - length) / 2;
    double range = scale.high - scale.low;
    for (int x = 0; x < length; x++) {
      graphics.setColor(scale.colour(scale.low + range * (x + 0.5) / length).orElse(Color.WHITE));
      graphics.fillRect(left + x, TOP, 1, THICKNESS);
    }
    write(graphics, label, fitting(label, LABEL, width), width / 2.0, height - 5);
    graphics.setStroke(new BasicStroke(0.6f));
    graphics.draw(new Rectangle2D.Double(left, TOP, length, THICKNESS));
    for (double value : scale.landmarks().toArray()) {
      double x = left + length * (value - scale.low) / range;
      graphics.draw(new Line2D.Double(x, TOP + THICKNESS, x, TOP + THICKNESS + 3));
      write(graphics, tick(value, 3), LABEL, x, TOP + THICKNESS + 16);
    }
  }
}
