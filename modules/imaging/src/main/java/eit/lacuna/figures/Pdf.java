package eit.lacuna.figures;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import eit.lacuna.support.AtomicFile;
import java.awt.Graphics2D;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;

/** A drawing as one page of PDF. Its text becomes outlines, so it needs no font. */
final class Pdf {
  /** {@link Figure#COLUMN} is printed 9 cm wide. */
  private static final float SCALE = 9 / 2.54f * 72 / Figure.COLUMN;

  private Pdf() {}

  static void write(Path file, int width, int height, Consumer<Graphics2D> drawing) {
    AtomicFile.write(
        file,
        out -> {
          try (var document = new PDDocument()) {
            var graphics = new PdfBoxGraphics2D(document, width, height);
            drawing.accept(graphics);
            graphics.dispose();
            var page = new PDPage(new PDRectangle(SCALE * width, SCALE * height));
            document.addPage(page);
            try (var content = new PDPageContentStream(document, page)) {
              content.transform(Matrix.getScaleInstance(SCALE, SCALE));
              content.drawForm(graphics.getXFormObject());
            }
            document.setDocumentId(0L); // It would else be the time.
            document.save(
                out, CompressParameters.NO_COMPRESSION); // Version 1.4, which every LaTeX takes.
          }
        });
  }
}
