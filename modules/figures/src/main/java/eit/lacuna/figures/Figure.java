package eit.lacuna.figures;

import eit.lacuna.support.AtomicFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Panels in a grid, with an optional colour bar. */
public final class Figure {
  private static final int PRINT_SCALE = 2;
  private static final int TALLEST_BAR = 420;

  private final List<Panel> panels;
  private final int columns;
  private final int panelWidth;
  private final int panelHeight;
  private @Nullable ColourBar bar;

  /** The panels row by row, each of this size in points. */
  public Figure(List<? extends Panel> panels, int columns, int panelWidth, int panelHeight) {
    this.panels = List.copyOf(panels);
    this.columns = Math.min(columns, panels.size());
    this.panelWidth = panelWidth;
    this.panelHeight = panelHeight;
  }

  /** Loads the fonts and the classes for drawing, which the first figure would wait for. */
  public static void prepare() {
    new Figure(List.of(new ColourBar(ColourScale.diverging(0, 1), "x")), 1, ColourBar.WIDTH, 200)
        .render(1);
  }

  /** Puts a colour bar on the right. */
  public Figure withBar(ColourScale scale, String label) {
    bar = new ColourBar(scale, label);
    return this;
  }

  /** Writes a PNG at two pixels per point. */
  public void writePng(Path file) {
    writePng(render(PRINT_SCALE), file);
  }

  /** Writes a rendered figure as a PNG. */
  public static void writePng(BufferedImage image, Path file) {
    AtomicFile.write(
        file,
        out -> {
          if (IndexedPng.suits(image)) {
            IndexedPng.write(image, out);
            return;
          }
          try (var stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
          }
        });
  }

  /** The figure at so many pixels per point. */
  public BufferedImage render(int scale) {
    Fonts.require();
    int width = columns * panelWidth + (bar == null ? 0 : ColourBar.WIDTH);
    int height = (panels.size() + columns - 1) / columns * panelHeight;
    var image = new BufferedImage(scale * width, scale * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D page = image.createGraphics();
    page.scale(scale, scale);
    page.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    page.setColor(Color.WHITE);
    page.fillRect(0, 0, width, height);
    for (int i = 0; i < panels.size(); i++) {
      int x = i % columns * panelWidth;
      paint(panels.get(i), page, x, i / columns * panelHeight, panelWidth, panelHeight);
    }
    if (bar != null) {
      int barHeight = Math.min(TALLEST_BAR, height - 50);
      paint(
          bar,
          page,
          width - ColourBar.WIDTH,
          (height - barHeight) / 2,
          ColourBar.WIDTH - 10,
          barHeight);
    }
    page.dispose();
    return image;
  }

  private static void paint(Panel panel, Graphics2D page, int x, int y, int width, int height) {
    var area = (Graphics2D) page.create(x, y, width, height);
    panel.paint(area, width, height);
    area.dispose();
  }
}
