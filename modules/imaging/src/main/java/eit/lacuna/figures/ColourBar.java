package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Point;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import org.knowm.xchart.XYChart;

/** The key to a {@link ColourScale}. */
final class ColourBar extends Panel {
  static final int WIDTH = 104;
  private static final int STEPS = 200;

  private final ColourScale scale;
  private final String label;

  ColourBar(ColourScale scale, String label) {
    this.scale = scale;
    this.label = label;
  }

  @Override
  void paint(Graphics2D graphics, int width, int height) {
    double largest = Math.max(Math.abs(scale.low), Math.abs(scale.high));
    int power = largest >= 0.1 && largest < 1000 ? 0 : (int) Math.floor(Math.log10(largest));
    double unit = Math.pow(10, power);
    XYChart chart =
        chart(
            width, height, "", "", power == 0 ? label : label + " (× " + LinePlot.tick(unit) + ")");
    var box = new Box(new Point(0, scale.low / unit, 0), new Point(1, scale.high / unit, 0));
    Point margin = new Point(0, 0.02 * box.extent().y(), 0);
    Canvas.span(chart, new Box(box.low().minus(margin), box.high().plus(margin)));
    // XChart maps no coordinates on an axis that is shorter than this hint.
    chart
        .getStyler()
        .setXAxisTickMarkSpacingHint(1)
        .setYAxisTickMarkSpacingHint(45)
        .setPlotBorderVisible(false);
    chart.getStyler().setXAxisTicksVisible(false).setXAxisTitleVisible(false);

    Canvas.annotate(
        chart,
        box,
        pen -> {
          double step = box.extent().y() / STEPS;
          for (int i = 0; i < STEPS; i++) {
            double from = box.low().y() + i * step;
            pen.fill(
                band(from, from + step),
                scale.colour((from + step / 2) * unit).orElse(Color.WHITE));
          }
          pen.stroke(band(box.low().y(), box.high().y()), INK, 0.8);
        });
    chart.paint(graphics, width, height);
  }

  private static List<Point> band(double from, double to) {
    return List.of(
        new Point(0, from, 0), new Point(1, from, 0), new Point(1, to, 0), new Point(0, to, 0));
  }
}
