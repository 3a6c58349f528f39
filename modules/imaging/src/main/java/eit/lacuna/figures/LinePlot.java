package eit.lacuna.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Curves and markers on labelled axes, in the colour-blind-safe palette of Okabe and Ito. */
public final class LinePlot extends Panel {
  private static final int[] PALETTE = {
    0x000000, 0xd55e00, 0x0072b2, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0x888888
  };
  private static final Color SHADE = new Color(0, 0, 0, 22);
  private static final String DECADES = "0.############";
  private static final double CONTENT = 0.94;
  private static final int MOST_TICKS = 12;
  static final int MARKER_SIZE = 7;
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.TRIANGLE_DOWN);

  /** How a series is drawn. */
  public enum Style {
    /** Markers alone. */
    POINTS,
    /** A solid line. */
    SOLID,
    /** A dashed line. */
    DASHED,
    /** A solid line with markers. */
    MARKED
  }

  /** A value at x, with a bar from low to high. */
  public record Range(double x, double low, double value, double high) {}

  /** With their markers, these tell curves apart in grey. */
  private static final List<float[]> DASHES =
      List.of(new float[] {1, 0}, new float[] {5, 4}, new float[] {2, 2}, new float[] {8, 2, 2, 2});

  /** A curve; its look is the number from which its colour, marker and dashes follow. */
  record Series(String name, Style style, List<Range> ranges, int look) {
    Series looking(int other) {
      return new Series(name, style, ranges, other);
    }

    Color colour() {
      return new Color(PALETTE[look % PALETTE.length]);
    }

    Marker marker() {
      boolean marked = style == Style.POINTS || style == Style.MARKED;
      return marked ? MARKERS.get(look % MARKERS.size()) : SeriesMarkers.NONE;
    }

    BasicStroke stroke() {
      int kind = style == Style.MARKED ? look % DASHES.size() : style == Style.DASHED ? 1 : 0;
      return style == Style.POINTS
          ? SeriesLines.NONE
          : new BasicStroke(
              1.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES.get(kind), 0);
    }
  }

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Series> series = new ArrayList<>();
  private final List<double[]> bands = new ArrayList<>();

  private List<String> names = List.of();
  private double @Nullable [] range;
  private boolean hasOwnLegend = true;
  private boolean logarithmicX;
  private boolean logarithmicY;

  /** An empty plot. */
  public LinePlot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Adds the series with x and y taken from each item; what the axes cannot show is left out. */
  public <T> LinePlot add(
      String name, Style style, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    List<Range> points = new ArrayList<>();
    for (T item : items) {
      double value = y.applyAsDouble(item);
      points.add(new Range(x.applyAsDouble(item), value, value, value));
    }
    series.add(new Series(name, style, points, series.size()));
    return this;
  }

  /**
   * Adds a marked curve with bars, in a line of its own kind; an end that is infinite is left out.
   */
  public LinePlot add(String name, List<Range> ranges) {
    series.add(new Series(name, Style.MARKED, List.copyOf(ranges), series.size()));
    return this;
  }

  /** Draws the series that was added last in black, unless the plot shares its legend. */
  public LinePlot inBlack() {
    series.add(series.remove(series.size() - 1).looking(0));
    return this;
  }

  /** Shades the plot between two values of x. */
  public LinePlot shade(double from, double to) {
    bands.add(new double[] {from, to});
    return this;
  }

  /** Fixes the ends of the x axis, so that plots above each other line up. */
  public LinePlot between(double from, double to) {
    range = new double[] {from, to};
    return this;
  }

  /** Writes names in place of the numbers 1, 2 and so on along the x axis. */
  public LinePlot naming(List<String> places) {
    names = List.copyOf(places);
    return between(0.5, names.size() + 0.5);
  }

  /** Makes the x axis logarithmic. */
  public LinePlot logarithmicX() {
    logarithmicX = true;
    return this;
  }

  /** Makes the y axis logarithmic. */
  public LinePlot logarithmicY() {
    logarithmicY = true;
    return this;
  }

  /** Makes curves of one name look alike in all these plots, which then draw no legend. */
  static Legend sharedLegend(List<LinePlot> plots) {
    Map<String, Series> keys = new LinkedHashMap<>();
    for (LinePlot plot : plots) {
      plot.hasOwnLegend = false;
      plot.series.forEach(each -> keys.putIfAbsent(each.name(), each.looking(keys.size())));
      plot.series.replaceAll(each -> each.looking(keys.getOrDefault(each.name(), each).look()));
    }
    return new Legend(List.copyOf(keys.values()));
  }

  @Override
  void paint(Graphics2D graphics, int width, int height) {
    List<Range> all = series.stream().flatMap(each -> shown(each).stream()).toList();
    if (all.isEmpty()) {
      String text = title + " (nothing to show)";
      write(graphics, text, fitting(text, TITLE, width), width / 2.0, height / 2.0);
      return;
    }
    var legend = new Legend(hasOwnLegend ? series : List.of());
    legend.paint(graphics, width, height);
    XYChart chart = axes(width, height - legend.height(width), all);
    for (Series each : series) {
      double[] xs = shown(each).stream().mapToDouble(Range::x).toArray();
      double[] ys = shown(each).stream().mapToDouble(Range::value).toArray();
      if (xs.length > 0) {
        XYSeries drawn = chart.addSeries("curve " + chart.getSeriesMap().size(), xs, ys);
        drawn.setMarker(each.marker()).setMarkerColor(each.colour());
        drawn.setLineColor(each.colour()).setLineStyle(each.stroke());
      }
    }
    chart.paint(graphics, width, chart.getHeight());
    series.forEach(each -> paintBars(each, chart, graphics));
    double high = chart.getScreenYFromChart(chart.getStyler().getYAxisMax());
    double tall = (chart.getScreenYFromChart(chart.getStyler().getYAxisMin()) - high) / CONTENT;
    double top = high - tall * (1 - CONTENT) / 2;
    graphics.setColor(SHADE);
    for (double[] band : bands) {
      double left = chart.getScreenXFromChart(band[0]);
      graphics.fill(
          new Rectangle2D.Double(left, top, chart.getScreenXFromChart(band[1]) - left, tall));
    }
    int step = 1 + names.size() / (2 * MOST_TICKS);
    for (int i = 0; i < names.size(); i += step) {
      Font font = fitting(names.get(i), LABEL.deriveFont(11f), (width - 80) * step / names.size());
      write(graphics, names.get(i), font, chart.getScreenXFromChart(i + 1.0), top + tall + 16);
    }
  }

  /** A chart with no curves yet, whose axes have room for these values and their bars. */
  private XYChart axes(int width, int height, List<Range> all) {
    XYChart chart = chart(width, height, title, xLabel, yLabel);
    var style = chart.getStyler();
    style.setXAxisLogarithmic(logarithmicX).setYAxisLogarithmic(logarithmicY);
    // A formatting function makes XChart space its ticks linearly, whatever the axis.
    style.setxAxisTickLabelsFormattingFunction(
        logarithmicX ? null : x -> names.isEmpty() ? tick(x, 5) : " ");
    style.setyAxisTickLabelsFormattingFunction(logarithmicY ? null : y -> tick(y, 5));
    style.setXAxisDecimalPattern(DECADES).setYAxisDecimalPattern(DECADES);
    style.setAxisTickPadding(names.isEmpty() ? 4 : 14);
    style
        .setAxisTicksMarksVisible(names.isEmpty())
        .setPlotGridVerticalLinesVisible(names.isEmpty());
    style.setPlotContentSize(CONTENT).setMarkerSize(MARKER_SIZE);
    if (range != null) {
      style.setXAxisMin(range[0]).setXAxisMax(range[1]);
    }
    if (all.stream().map(Range::x).distinct().count() > MOST_TICKS) {
      // With evenly spaced data XChart puts its ticks at the data, unless this breaks the pattern.
      double[] x = {all.get(0).x() * (1 + 1e-3)};
      chart.addSeries("spacer", x, new double[] {all.get(0).value()}).setMarker(SeriesMarkers.NONE);
    }
    var ys = all.stream().flatMapToDouble(this::ends).summaryStatistics();
    // XChart labels only whole decades, so a logarithmic axis must begin and end on one.
    style.setYAxisMin(logarithmicY ? decadeOf(ys.getMin()) : ys.getMin());
    style.setYAxisMax(logarithmicY ? 10 * decadeOf(ys.getMax()) : ys.getMax());
    return chart;
  }

  private static double decadeOf(double value) {
    return Math.pow(10, Math.floor(Math.log10(value)));
  }

  private void paintBars(Series curve, XYChart chart, Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setStroke(new BasicStroke(1.1f));
    graphics.setColor(curve.colour());
    for (Range range : shown(curve)) {
      var ys = ends(range).map(chart::getScreenYFromChart).summaryStatistics();
      if (ys.getMin() < ys.getMax()) {
        double x = chart.getScreenXFromChart(range.x());
        graphics.draw(new Line2D.Double(x, ys.getMin(), x, ys.getMax()));
        graphics.draw(new Line2D.Double(x - 4, ys.getMin(), x + 4, ys.getMin()));
        graphics.draw(new Line2D.Double(x - 4, ys.getMax(), x + 4, ys.getMax()));
      }
    }
  }

  private List<Range> shown(Series curve) {
    return curve.ranges().stream()
        .filter(each -> fits(each.x(), logarithmicX) && fits(each.value(), logarithmicY))
        .toList();
  }

  private DoubleStream ends(Range range) {
    return DoubleStream.of(range.low(), range.value(), range.high())
        .filter(y -> fits(y, logarithmicY));
  }

  private static boolean fits(double value, boolean logarithmic) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
