package eit.lacuna.figures;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;

/** The names of some curves, in as few lines as fit. */
final class Legend {
  private static final int LINE = 20;
  private static final int KEY = 34;
  private static final int GAP = 16;

  private final List<LinePlot.Series> keys;
  private final int cell;

  Legend(List<LinePlot.Series> keys) {
    this.keys = keys;
    cell = KEY + GAP + keys.stream().mapToInt(Legend::widthOf).max().orElse(0);
  }

  private static int widthOf(LinePlot.Series key) {
    return Panel.widthOf(key.name(), Panel.LABEL);
  }

  int height(int width) {
    return LINE * ((keys.size() + columns(width) - 1) / columns(width));
  }

  private int columns(int width) {
    return Math.max(1, Math.min(keys.size(), width / cell));
  }

  void paint(Graphics2D graphics, int width, int bottom) {
    int columns = columns(width);
    for (int i = 0; i < keys.size(); i++) {
      LinePlot.Series key = keys.get(i);
      double x = Math.max(0, width - columns * cell + GAP) / 2.0 + i % columns * cell;
      int y = bottom - height(width) + i / columns * LINE + LINE / 3;
      Panel.write(graphics, key.name(), Panel.LABEL, x + KEY + widthOf(key) / 2.0, y + 4);
      graphics.setColor(key.colour());
      if (key.style() != LinePlot.Style.POINTS) {
        graphics.setStroke(key.stroke());
        graphics.draw(new Line2D.Double(x, y, x + KEY - 6, y));
      }
      key.marker().paint(graphics, x + KEY / 2.0 - 3, y, LinePlot.MARKER_SIZE);
    }
  }
}
