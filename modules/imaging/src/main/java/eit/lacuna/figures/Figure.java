package eit.lacuna.figures;

import eit.lacuna.support.AtomicFile;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Panels in a grid, with optional colour bars and headings. */
public final class Figure {
  /** The text of a figure that is so many points wide prints at about 7 pt in a column of 9 cm. */
  public static final int COLUMN = 480;

  private static final int PRINT_SCALE = 2;
  private static final int JOURNAL_SCALE = 4;
  private static final int HEADING_HEIGHT = 20;
  private static final int LINE = 15;

  private final List<Panel> panels;
  private final int columns;
  private final int panelWidth;
  private final int panelHeight;
  private final List<ColourStrip> strips = new ArrayList<>();
  private List<String> headings = List.of();
  private List<List<String>> columnHeadings = List.of();
  private Legend legend = new Legend(List.of());

  /** The panels row by row, each of this size in points. */
  public Figure(List<? extends Panel> panels, int columns, int panelWidth, int panelHeight) {
    this.panels = List.copyOf(panels);
    this.columns = Math.min(columns, panels.size());
    this.panelWidth = panelWidth;
    this.panelHeight = panelHeight;
  }

  /**
   * Loads the fonts and the classes for drawing and saving, which the first picture would wait for.
   */
  public static void prepare() throws IOException {
    var plot = new LinePlot("x", "x", "x").add("x", List.of(new LinePlot.Range(0, 0, 1, 2)));
    encode(
        Palette.reduce(new Figure(List.of(plot), 1, 200, 200).render(1)),
        OutputStream.nullOutputStream());
  }

  /** Adds a colour bar below the panels; there can be several. */
  public Figure withBarBelow(ColourScale scale, String label) {
    strips.add(new ColourStrip(scale, label));
    return this;
  }

  /** Puts a line of text above each row of panels. */
  public Figure withRowHeadings(List<String> lines) {

    headings = List.copyOf(lines);
    return this;
  }

  /** Puts a text above each column of panels, in as many lines as it needs. */
  public Figure withColumnHeadings(List<String> texts) {

    columnHeadings =
        texts.stream().map(text -> Panel.wrapped(text, Panel.LABEL, panelWidth - 6)).toList();
    return this;
  }

  /** Names the curves of all plots once, below them. Curves of one name then look alike. */
  public Figure withOneLegend() {
    legend =
        LinePlot.sharedLegend(
            panels.stream().filter(LinePlot.class::isInstance).map(LinePlot.class::cast).toList());
    return this;
  }

  /** Writes a PNG at two pixels per point, or at four if it is laid out for a journal's page. */
  public void writePng(Path file) {
    boolean compact = panelWidth < Canvas.NARROW || width() == COLUMN;
    writePng(render(compact ? JOURNAL_SCALE : PRINT_SCALE), file);
  }

  /** Writes a rendered figure as a PNG. */
  public static void writePng(BufferedImage image, Path file) {
    AtomicFile.write(file, out -> encode(image, out));
  }

  private static void encode(BufferedImage image, OutputStream out) throws IOException {
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  /**
   * Writes a PDF in which {@link #COLUMN} is 9 cm. Curves stay vectors; images of pixels become a
   * bitmap, since viewers show seams between their polygons.
   */
  public void writePdf(Path file) {
    Fonts.require();
    Pdf.write(
        file,
        width(),
        height(),
        panels.stream().allMatch(LinePlot.class::isInstance)
            ? this::paint
            : page -> page.drawImage(render(JOURNAL_SCALE), 0, 0, width(), height(), null));
  }

  /** The figure at so many pixels per point. */
  public BufferedImage render(int scale) {
    Fonts.require();
    var image = new BufferedImage(scale * width(), scale * height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D page = image.createGraphics();
    page.scale(scale, scale);
    paint(page);
    page.dispose();
    return image;
  }

  private int width() {
    return columns * panelWidth;
  }

  private int height() {
    return bottom() + (strips.isEmpty() ? 0 : ColourStrip.HEIGHT) + legend.height(width());
  }

  /** Where the first row begins. */
  private int top() {
    return columnHeadings.stream().mapToInt(lines -> LINE * lines.size() + 6).max().orElse(0);
  }

  private int rowHeight() {
    return (headings.isEmpty() ? 0 : HEADING_HEIGHT) + panelHeight;
  }

  private int bottom() {
    return top() + rows() * rowHeight();
  }

  private void paint(Graphics2D page) {
    int width = width();
    int height = height();
    int rowHeight = rowHeight();
    int above = top() + rowHeight - panelHeight;
    page.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    page.setColor(Color.WHITE);
    page.fillRect(0, 0, width, height);
    for (int i = 0; i < panels.size(); i++) {
      int x = i % columns * panelWidth;
      paint(panels.get(i), page, x, i / columns * rowHeight + above, panelWidth, panelHeight);
    }
    for (int row = 0; row < headings.size(); row++) {
      String text = headings.get(row);
      Font font = Panel.fitting(text, Panel.TITLE, width);
      Panel.write(page, text, font, width / 2.0, row * rowHeight + above - 4);
    }
    for (int column = 0; column < columnHeadings.size(); column++) {
      List<String> lines = columnHeadings.get(column);
      for (int line = 0; line < lines.size(); line++) {
        int baseline = top() - 5 - LINE * (lines.size() - 1 - line);
        Panel.write(page, lines.get(line), Panel.LABEL, (column + 0.5) * panelWidth, baseline);
      }
    }
    legend.paint(page, width, height);
    for (int i = 0; i < strips.size(); i++) {
      int share = width / strips.size();
      paint(strips.get(i), page, i * share, bottom(), share, ColourStrip.HEIGHT);
    }
  }

  private int rows() {
    return (panels.size() + columns - 1) / columns;
  }

  private static void paint(Panel panel, Graphics2D page, int x, int y, int width, int height) {
    var area = (Graphics2D) page.create(x, y, width, height);
    panel.paint(area, width, height);
    area.dispose();
  }
}
