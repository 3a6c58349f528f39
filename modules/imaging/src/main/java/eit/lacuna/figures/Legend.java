package eit.lacuna.figures;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;

/** The names of the curves of several plots, each once, in as few lines as fit. */
final class Legend extends Panel {
  private static final int LINE = 20;
  private static final int KEY = 34;
  private static final int GAP = 16;

  private final List<LinePlot.Series> keys;
  private final int cell;

  /** Each curve has the colour, marker and dashes of its place in this list. */
  Legend(List<LinePlot.Series> keys) {
    this.keys = keys;
    cell = KEY + GAP + keys.stream().mapToInt(key -> widthOf(key.name(), LABEL)).max().orElse(0);
  }

  int height(int width) {
    return LINE * ((keys.size() + columns(width) - 1) / columns(width)) + 6;
  }

  private int columns(int width) {
    return Math.max(1, Math.min(keys.size(), width / cell));
  }

  @Override
  void paint(Graphics2D graphics, int width, int height) {
    int columns = columns(width);
    for (int i = 0; i < keys.size(); i++) {
      LinePlot.Series key = keys.get(i);
      double x = Math.max(0, width - columns * cell + GAP) / 2.0 + i % columns * cell;
      int y = i / columns * LINE + LINE / 2;
      write(graphics, key.name(), LABEL, x + KEY + widthOf(key.name(), LABEL) / 2.0, y + 4);
      graphics.setColor(LinePlot.colour(i));
      if (key.style() != LinePlot.Style.POINTS) {
        graphics.setStroke(key.stroke(i));
        graphics.draw(new Line2D.Double(x, y, x + KEY - 6, y));
      }
      key.marker(i).paint(graphics, x + KEY / 2.0 - 3, y, LinePlot.MARKER_SIZE);
    }
  }
}
