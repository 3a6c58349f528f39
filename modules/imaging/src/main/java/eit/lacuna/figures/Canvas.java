package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Point;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Equally scaled axes, shown as an XChart or not at all, on which layers paint in the axes'
 * coordinates.
 */
final class Canvas {
  private static final double BORDER = 1.12;

  /** A narrower picture has no room for axes, and gets thinner lines. */
  static final int NARROW = 240;

  private static final int TITLE_HEIGHT = 18;

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Consumer<Pen>> layers = new ArrayList<>();
  private Box content = new Box(Point.ORIGIN, new Point(1, 1, 0));

  /** Empty labels hide the axes. */
  Canvas(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  void frame(Box box) {
    content = box;
  }

  void add(Consumer<Pen> layer) {
    layers.add(layer);
  }

  void paint(Graphics2D graphics, int width, int height) {
    paint(graphics, width, height, pen -> {});
  }

  void paint(Graphics2D graphics, int width, int height, Consumer<Pen> topmost) {
    Consumer<Pen> painter =
        pen -> {
          layers.forEach(layer -> layer.accept(pen));
          topmost.accept(pen);
        };
    Point extent = content.extent().times(BORDER);
    if (xLabel.isEmpty() || width < NARROW) {
      painter.accept(withoutAxes(graphics, width, height, extent));
      return;
    }
    // XChart tells the size of its plot area only once it has been painted.
    XYChart trial = chart(width, height, extent);
    trial.paint(
        new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(), width, height);
    AffineTransform map = toScreen(trial, content);
    double scale = Math.min(map.getScaleX(), -map.getScaleY());
    var equal =
        new Point(extent.x() * map.getScaleX() / scale, -extent.y() * map.getScaleY() / scale, 0);
    XYChart chart = chart(width, height, equal);
    annotate(chart, content, painter);
    chart.paint(graphics, width, height);
  }

  /** Writes the title, and returns a pen for the space below it. */
  private Pen withoutAxes(Graphics2D graphics, int width, int height, Point extent) {
    Font font = Panel.fitting(title, width < NARROW ? Panel.LABEL : Panel.TITLE, width);
    Panel.write(graphics, title, font, width / 2.0, TITLE_HEIGHT - 4);
    int top = title.isEmpty() ? 0 : TITLE_HEIGHT;
    double scale = Math.min(width / extent.x(), (height - top) / extent.y());
    var toScreen = AffineTransform.getTranslateInstance(width / 2.0, (height + top) / 2.0);
    toScreen.scale(scale, -scale);
    toScreen.translate(-content.centre().x(), -content.centre().y());
    return new Pen(graphics, toScreen, Math.min(1, width / (double) NARROW));
  }

  private XYChart chart(int width, int height, Point extent) {
    XYChart chart = Panel.chart(width, height, title, xLabel, yLabel);
    Point half = extent.times(0.5);
    span(chart, new Box(content.centre().minus(half), content.centre().plus(half)));

    return chart;
  }

  /** Makes the axes cover exactly this box, with nothing on them. */
  static void span(XYChart chart, Box box) {
    // With evenly spaced data XChart would put ticks at the data alone.
    List<Point> uneven = List.of(box.low(), box.low().plus(box.extent().times(0.1)), box.high());
    var corners =
        chart.addSeries(
            "extent",
            uneven.stream().mapToDouble(Point::x).toArray(),
            uneven.stream().mapToDouble(Point::y).toArray());
    corners.setMarker(SeriesMarkers.NONE).setLineColor(new Color(0, true));
    var style = chart.getStyler();
    style.setPlotGridLinesVisible(false).setLegendVisible(false).setPlotContentSize(1);
    style.setXAxisTickMarkSpacingHint(60).setYAxisTickMarkSpacingHint(60);
    DoubleUnaryOperator clean = v -> Math.abs(v) < 1e-9 * box.extent().y() ? 0 : v;
    style.setxAxisTickLabelsFormattingFunction(v -> LinePlot.tick(clean.applyAsDouble(v)));
    style.setyAxisTickLabelsFormattingFunction(v -> LinePlot.tick(clean.applyAsDouble(v)));
  }

  static void annotate(XYChart target, Box box, Consumer<Pen> painter) {
    target.addAnnotation(
        new Annotation(false) {
          @Override
          public void paint(Graphics2D graphics) {
            painter.accept(new Pen(graphics, toScreen(target, box), 1));
          }
        });
  }

  private static AffineTransform toScreen(XYChart chart, Box box) {
    double left = chart.getScreenXFromChart(box.low().x());
    double bottom = chart.getScreenYFromChart(box.low().y());
    double scaleX = (chart.getScreenXFromChart(box.high().x()) - left) / box.extent().x();
    double scaleY = (chart.getScreenYFromChart(box.high().y()) - bottom) / box.extent().y();
    return new AffineTransform(
        scaleX, 0, 0, scaleY, left - scaleX * box.low().x(), bottom - scaleY * box.low().y());
  }
}
