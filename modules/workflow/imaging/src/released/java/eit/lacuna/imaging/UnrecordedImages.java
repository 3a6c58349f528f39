package eit.lacuna.imaging;

import eit.lacuna.support.OutputFolder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;

/**
 * Recognises by their content the files in an image folder of version 0.1.0, which kept no record.
 */
final class UnrecordedImages {
  private static final int HEAD = 1 << 24;
  private static final Map<String, String> HEADERS =
      Map.of(
          "summary.csv",
          "frame,peak_x,peak_y(,peak_z)?,peak_value,delta,reciprocity_error,indefiniteness\n",
          "pixels.csv",
          "pixel,x,y(,z)?,volume\n",
          "values.csv",
          "frame,pixel_\\d+");
  private static final Pattern SERIES_ENTRY =
      Pattern.compile("<DataSet timestep=\"\\d+\" file=\"(frames/frame-\\d{4,})\\.vtu\"/>");

  private UnrecordedImages() {}

  static List<String> in(Path folder) {
    List<String> files =
        HEADERS.entrySet().stream()
            .filter(
                table ->
                    Pattern.compile(table.getValue())
                        .matcher(OutputFolder.head(folder.resolve(table.getKey()), 200))
                        .lookingAt())
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(ArrayList::new));
    if (files.isEmpty()) {
      return files;
    }
    List<String> series =
        SERIES_ENTRY
            .matcher(OutputFolder.head(folder.resolve("series.pvd"), HEAD))
            .results()
            .map(entry -> entry.group(1))
            .toList();
    if (!series.isEmpty()) {
      files.add("series.pvd");
      if (isPicture(folder.resolve("animation.gif"))) {
        files.add("animation.gif");
      }
    }
    for (String frame : series.isEmpty() ? List.of("frames/frame-0001") : series) {
      if (OutputFolder.head(folder.resolve(frame + ".vtu"), 200)
          .contains("<VTKFile type=\"UnstructuredGrid\" version=\"0.1\"")) {
        files.add(frame + ".vtu");
      }
      if (isPicture(folder.resolve(frame + ".png"))) {
        files.add(frame + ".png");
      }
    }
    return files;
  }

  /**
   * That version drew one or three panels of 420 points and a colour bar, at one or two pixels per
   * point.
   */
  private static boolean isPicture(Path file) {
    try {
      BufferedImage image = Files.isRegularFile(file) ? ImageIO.read(file.toFile()) : null;
      return image != null
          && Set.of("524 x 420", "1048 x 840", "1364 x 420", "2728 x 840")
              .contains(image.getWidth() + " x " + image.getHeight());
    } catch (IOException | RuntimeException notAPicture) {
      return false;
    }
  }
}
