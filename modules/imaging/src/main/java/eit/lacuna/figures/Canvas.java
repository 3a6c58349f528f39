package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Point;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Equally scaled axes about some content, shown as an XChart or not at all.
 *
 * @param xLabel empty to hide the axes
 */
record Canvas(String title, String xLabel, String yLabel, Box content) {
  private static final double BORDER = 1.12;

  /** A narrower picture has no room for axes, and gets thinner lines. */
  static final int NARROW = 240;

  private static final int TITLE_HEIGHT = 18;

  /** Paints the title and the axes, and returns a pen that draws in their coordinates. */
  Pen paint(Graphics2D graphics, int width, int height) {
    Point extent = content.extent().times(BORDER);
    if (xLabel.isEmpty() || width < NARROW) {
      return withoutAxes(graphics, width, height, extent);
    }
    // XChart tells the size of its plot area only once it has been painted.
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    AffineTransform map = paintAxes(nowhere, width, height, extent);
    double scale = Math.min(map.getScaleX(), -map.getScaleY());
    var equal = new Point(extent.x() * map.getScaleX(), -extent.y() * map.getScaleY(), 0);
    return new Pen(graphics, paintAxes(graphics, width, height, equal.times(1 / scale)), 1);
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

  /** Paints empty axes of exactly this extent, and returns the map from them to the page. */
  private AffineTransform paintAxes(Graphics2D graphics, int width, int height, Point extent) {
    XYChart chart = Panel.chart(width, height, title, xLabel, yLabel);
    Point low = content.centre().minus(extent.times(0.5));
    Point high = low.plus(extent);
    // With evenly spaced data XChart would put ticks at the data alone.
    double[] xs = {low.x(), low.x() + 0.1 * extent.x(), high.x()};
    double[] ys = {low.y(), low.y() + 0.1 * extent.y(), high.y()};
    chart
        .addSeries("extent", xs, ys)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(new Color(0, true));
    var style = chart.getStyler();
    style.setPlotGridLinesVisible(false).setPlotContentSize(1);
    style.setXAxisTickMarkSpacingHint(60).setYAxisTickMarkSpacingHint(60);
    Function<Double, String> tick = v -> Panel.tick(Math.abs(v) < 1e-9 * extent.y() ? 0 : v, 5);
    style.setxAxisTickLabelsFormattingFunction(tick).setyAxisTickLabelsFormattingFunction(tick);
    chart.paint(graphics, width, height);
    double left = chart.getScreenXFromChart(low.x());
    double bottom = chart.getScreenYFromChart(low.y());
    double scaleX = (chart.getScreenXFromChart(high.x()) - left) / extent.x();
    double scaleY = (chart.getScreenYFromChart(high.y()) - bottom) / extent.y();
    return new AffineTransform(
        scaleX, 0, 0, scaleY, left - scaleX * low.x(), bottom - scaleY * low.y());
  }
}
