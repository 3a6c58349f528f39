package eit.lacuna.figures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;

/** One chart of a {@link Figure}. */
public abstract class Panel {
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  static final Color INK = new Color(0x222222);

  Panel() {}

  abstract void paint(Graphics2D graphics, int width, int height);

  /** Writes a line of text about a middle, on a baseline. */
  static void write(Graphics2D graphics, String text, Font font, double middle, double baseline) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setFont(font);
    graphics.setColor(INK);
    graphics.drawString(
        text,
        (float) (middle - graphics.getFontMetrics().stringWidth(text) / 2.0),
        (float) baseline);
  }

  /** An empty chart in the style that all figures share. */
  static XYChart chart(int width, int height, String title, String xLabel, String yLabel) {
    var chart = new XYChart(width, height);
    chart.setTitle(title);
    chart.setXAxisTitle(xLabel);
    chart.setYAxisTitle(yLabel);
    XYStyler style = chart.getStyler();
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartFontColor(INK);
    style.setChartTitleFont(fitting(title, TITLE, width - 50));
    style.setChartTitleVisible(!title.isEmpty());
    style.setChartPadding(8);
    style.setAxisTitleFont(LABEL);
    style.setAxisTitlePadding(9);
    style.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
    style.setAxisTickLabelsFont(LABEL.deriveFont(12f));
    style.setAxisTicksLineVisible(false);
    style.setPlotMargin(0);
    style.setPlotTicksMarksVisible(false);
    style.setPlotGridLinesColor(new Color(0xe4e4e4));
    style.setPlotGridLinesStroke(new BasicStroke(0.8f));
    style.setLegendVisible(false);
    style.setLocale(Locale.ROOT);
    return chart;
  }

  /** In points. */
  static int widthOf(String text, Font font) {
    Fonts.require();
    return (int)
        Math.ceil(font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth());
  }

  /** The text in lines of at most this width, as far as its spaces allow. */
  static List<String> wrapped(String text, Font font, int width) {
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && widthOf(lines.get(last) + " " + word, font) <= width) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }

  /** The font, made smaller if the text would not fit the width. */
  static Font fitting(String text, Font font, int width) {
    int needed = widthOf(text, font);
    return needed <= width ? font : font.deriveFont(font.getSize2D() * (width - 4) / needed);
  }

  /** A number on an axis, to so many significant digits. */
  static String tick(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 0.99e-3 && Math.abs(value) < 1e5);
    String text =
        plain
            ? rounded.toPlainString()
            : String.format(Locale.ROOT, "%.2e", value).replaceAll("\\.?0*e\\+?(-?)0?", "e$1");
    return text.replace('-', '−');
  }
}
