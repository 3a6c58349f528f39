package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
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
  private static final int LEGEND_KEY = 30;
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
      List.of(new float[] {1, 0}, new float[] {7, 3}, new float[] {2, 2}, new float[] {8, 2, 2, 2});

  record Series(String name, Style style, List<Point> points, List<Range> ranges) {
    Marker marker(int index) {
      boolean marked = style == Style.POINTS || style == Style.MARKED;
      return marked ? MARKERS.get(index % MARKERS.size()) : SeriesMarkers.NONE;
    }

    BasicStroke stroke(int index) {
      float[] dashes =
          style == Style.DASHED
              ? new float[] {6, 4}
              : DASHES.get(ranges.isEmpty() ? 0 : index % DASHES.size());
      return new BasicStroke(1.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }
  }

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Series> series = new ArrayList<>();
  private final List<double[]> bands = new ArrayList<>();

  /** The names in a legend that several plots share; none if this one draws its own. */
  private List<String> shared = List.of();

  private final Set<Integer> black = new HashSet<>();
  private double @Nullable [] range;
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
    List<Point> points =
        items.stream().map(t -> new Point(x.applyAsDouble(t), y.applyAsDouble(t), 0)).toList();
    series.add(new Series(name, style, points, List.of()));
    return this;
  }

  /**
   * Adds a marked curve with bars, in a line of its own kind; an end that is infinite is left out.
   */
  public LinePlot add(String name, List<Range> ranges) {
    List<Point> points = ranges.stream().map(each -> new Point(each.x(), each.value(), 0)).toList();
    series.add(new Series(name, Style.MARKED, points, List.copyOf(ranges)));
    return this;
  }

  /** Draws the series that was added last in black, unless the plot shares its legend. */
  public LinePlot inBlack() {
    black.add(series.size() - 1);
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
    plots.forEach(plot -> plot.series.forEach(each -> keys.putIfAbsent(each.name(), each)));
    plots.forEach(plot -> plot.shared = List.copyOf(keys.keySet()));
    return new Legend(List.copyOf(keys.values()));
  }

  private int look(int curve) {
    if (!shared.isEmpty()) {
      return shared.indexOf(series.get(curve).name());
    }
    // The palette starts again with black, while the markers go on.
    return black.contains(curve) ? PALETTE.length : curve;
  }

  static Color colour(int index) {
    return new Color(PALETTE[index % PALETTE.length]);
  }

  @Override
  void paint(Graphics2D graphics, int width, int height) {
    XYChart chart = chart(width, height, title, xLabel, yLabel);
    var style = chart.getStyler();
    style.setXAxisLogarithmic(logarithmicX).setYAxisLogarithmic(logarithmicY);
    // A formatting function makes XChart space its ticks linearly, whatever the axis.
    style.setxAxisTickLabelsFormattingFunction(logarithmicX ? null : LinePlot::tick);
    style.setyAxisTickLabelsFormattingFunction(logarithmicY ? null : LinePlot::tick);
    style.setXAxisDecimalPattern(DECADES).setYAxisDecimalPattern(DECADES);
    boolean hasBars = series.stream().anyMatch(each -> !each.ranges().isEmpty());
    // A narrow plot has its legend below, if that fits on one line.
    FontMetrics font = graphics.getFontMetrics(LABEL);
    int legend = series.stream().mapToInt(each -> LEGEND_KEY + font.stringWidth(each.name())).sum();
    boolean narrow = !hasBars && width <= Figure.COLUMN && legend <= width - 2 * LEGEND_KEY;
    style.setLegendPosition(
        narrow || hasBars ? Styler.LegendPosition.OutsideS : Styler.LegendPosition.OutsideE);
    style.setXAxisTicksVisible(!(hasBars && xLabel.isEmpty()));
    style.setPlotGridVerticalLinesVisible(!(hasBars && xLabel.isEmpty()));
    style.setLegendLayout(narrow ? Styler.LegendLayout.Horizontal : Styler.LegendLayout.Vertical);
    boolean dashed = series.stream().anyMatch(each -> each.style() == Style.DASHED);
    style.setLegendSeriesLineLength(narrow ? (dashed ? 18 : 10) : 24);
    style.setLegendVisible(shared.isEmpty());
    style.setMarkerSize(MARKER_SIZE);
    style.setPlotContentSize(CONTENT);
    List<Point> all = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      List<Point> points = series.get(i).points().stream().filter(this::fitsAxes).toList();
      if (!points.isEmpty()) {
        addTo(chart, series.get(i), points, look(i));
        all.addAll(points);
        series.get(i).ranges().forEach(each -> all.addAll(ends(each)));
      }
    }
    if (all.isEmpty()) {
      new Canvas(title + " (nothing to show)", "", "").paint(graphics, width, height);
      return;
    }
    if (range != null) {
      style.setXAxisMin(range[0]).setXAxisMax(range[1]);
    }
    if (all.stream().map(Point::x).distinct().count() > MOST_TICKS) {
      // With evenly spaced data XChart puts its ticks at the data, unless this breaks the pattern.
      var spacer =
          chart.addSeries(
              " \0", new double[] {all.get(0).x() * (1 + 1e-3)}, new double[] {all.get(0).y()});
      spacer.setMarker(SeriesMarkers.NONE).setShowInLegend(false);
    }
    Box extent = Box.around(all.stream());
    // XChart labels only whole decades, so a logarithmic axis must begin and end on one.
    double low = extent.low().y();
    double high = extent.high().y();
    if (logarithmicY) {
      low = Math.pow(10, Math.floor(Math.log10(low)));
      high = Math.pow(10, Math.floor(Math.log10(high)) + 1);
    }
    if (logarithmicY || (hasBars && high > low)) {
      style.setYAxisMin(low).setYAxisMax(high);
    }
    chart.paint(graphics, width, height);
    paintBars(chart, graphics);
    graphics.setColor(SHADE);
    for (double[] band : bands) {
      double left = chart.getScreenXFromChart(band[0]);
      double top = chart.getScreenYFromChart(high);
      double tall = (chart.getScreenYFromChart(low) - top) / CONTENT;
      double wide = chart.getScreenXFromChart(band[1]) - left;
      graphics.fill(new Rectangle2D.Double(left, top - tall * (1 - CONTENT) / 2, wide, tall));
    }
  }

  private List<Point> ends(Range range) {
    return Stream.of(range.low(), range.value(), range.high())
        .map(y -> new Point(range.x(), y, 0))
        .filter(this::fitsAxes)
        .toList();
  }

  private void paintBars(XYChart chart, Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setStroke(new BasicStroke(1.1f));
    for (int i = 0; i < series.size(); i++) {
      graphics.setColor(colour(look(i)));
      for (Range range : series.get(i).ranges()) {
        List<Point> ends = ends(range);
        if (ends.size() > 1 && range.low() < range.high()) {
          double x = chart.getScreenXFromChart(range.x());
          double low = chart.getScreenYFromChart(ends.get(0).y());
          double high = chart.getScreenYFromChart(ends.get(ends.size() - 1).y());
          graphics.draw(new Line2D.Double(x, low, x, high));
          DoubleStream.of(low, high)
              .forEach(y -> graphics.draw(new Line2D.Double(x - 4, y, x + 4, y)));
        }
      }
    }
  }

  private boolean fitsAxes(Point point) {
    return Double.isFinite(point.norm())
        && (!logarithmicX || point.x() > 0)
        && (!logarithmicY || point.y() > 0);
  }

  private static void addTo(XYChart chart, Series source, List<Point> points, int index) {
    String name = source.name().isBlank() ? " " : source.name();
    XYSeries drawn =
        chart.addSeries(
            chart.getSeriesMap().containsKey(name) ? name + " (" + (index + 1) + ")" : name,
            points.stream().mapToDouble(Point::x).toArray(),
            points.stream().mapToDouble(Point::y).toArray());
    drawn.setMarker(source.marker(index)).setMarkerColor(colour(index));
    drawn.setLineColor(colour(index)).setLineStyle(source.stroke(index));
    drawn.setXYSeriesRenderStyle(
        source.style() == Style.POINTS
            ? XYSeries.XYSeriesRenderStyle.Scatter
            : XYSeries.XYSeriesRenderStyle.Line);
  }

  static String tick(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(5)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 0.99e-3 && Math.abs(value) < 1e5);
    String text =
        plain
            ? rounded.toPlainString()
            : String.format(Locale.ROOT, "%.2e", value).replaceAll("\\.?0*e\\+?(-?)0?", "e$1");
    return text.replace('-', '−');
  }
}
