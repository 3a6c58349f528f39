package eit.lacuna.imaging;

import eit.lacuna.figures.Animation;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.ImagePicture;
import eit.lacuna.formats.Table;
import eit.lacuna.formats.VtuWriter;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Parallel;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.OutputFolder;
import eit.lacuna.support.Progress;
import eit.lacuna.support.StagedFolder;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the images of a recording to a folder, holding only a few frames at a time. */
public final class ImageFolder {
  private static final int BATCH = 32;

  private final int frames;
  private final IntFunction<FrameImage> images;
  private final StagedFolder folder;
  private final FrameImage first;
  private final Mesh mesh;
  private final SortedMap<Integer, String> pictured;
  private final Table summary;
  private final Diagnosis diagnosis;

  private ImageFolder(
      int frames, IntFunction<FrameImage> images, StagedFolder folder, int pictures) {
    this.frames = frames;
    this.images = images;
    this.folder = folder;
    this.first = images.apply(0);
    this.mesh = first.pixels().mesh();
    this.pictured = pictured(frames, pictures);
    this.diagnosis = new Diagnosis(first.method());
    summary =
        table(
            "frame",
            "peak_",
            "peak_value",
            "delta",
            "reciprocity_error",
            "indefiniteness",
            "expected_error",
            "method");
  }

  /**
   * Writes all files, or none if anything fails.
   *
   * @param pictures the most frames, evenly spread, that get a PNG and a VTU file
   * @param inputs files that must not be overwritten
   * @deprecated use {@link #claim}, and write the images of a {@link Pipeline}
   */
  @Deprecated
  public static void write(
      Imager imager,
      Path target,
      int pictures,
      List<Path> inputs,
      Progress progress,
      Consumer<String> notes) {
    write(
        imager.frames(),
        imager::frameImage,
        claim(target, imager.frames(), pictures, inputs, false),
        pictures,
        progress,
        notes);
  }

  /**
   * Makes sure, before any work, that the images of so many frames would destroy nothing.
   *
   * @param force whether files that Lacuna did not write may be overwritten; inputs never are
   */
  public static OutputFolder claim(
      Path target, int frames, int pictures, List<Path> inputs, boolean force) {
    List<String> paths = new ArrayList<>(List.of("summary.csv", "values.csv", "pixels.csv"));
    Collection<String> pictured = pictured(frames, pictures).values();
    pictured.forEach(name -> paths.addAll(List.of(name + ".png", name + ".vtu")));
    if (pictured.size() > 1) {
      paths.addAll(List.of("series.pvd", "animation.gif"));
    }
    paths.forEach(path -> AtomicFile.requireNoInput(target.resolve(path), inputs));
    var folder = new OutputFolder(target, "images", force, UnrecordedImages::in);
    folder.requireFree(paths);
    return folder;
  }

  /**
   * Writes all files to a folder from {@link #claim}, or none if anything fails.
   *
   * @param images gives the image of each frame, counted from 0, and is called from many threads
   * @param notes is told what is wrong with the images, once they are written
   */
  public static void write(
      int frames,
      IntFunction<FrameImage> images,
      OutputFolder target,
      int pictures,
      Progress progress,
      Consumer<String> notes) {
    try (var folder = target.stage();
        Progress.Task task = progress.start("Reconstructing", frames)) {
      var writer = new ImageFolder(frames, images, folder, pictures);
      writer.writeFrames(task);
      writer.writeIndex();
      folder.publish();
      writer.diagnosis.notes().forEach(note -> notes.accept(note.toString()));
      if (frames == 1) {
        notes.accept("peak at " + writer.first.peak());
      }
    }
  }

  /** The path, less its extension, for each frame that gets a picture. */
  private static SortedMap<Integer, String> pictured(int frames, int pictures) {
    SortedMap<Integer, String> paths = new TreeMap<>();
    int count = Math.min(pictures, frames);
    for (long i = 0; i < count; i++) {
      int frame = 1 + (int) (i * (frames - 1) / Math.max(1, count - 1));
      paths.put(frame, String.format(Locale.ROOT, "frames/frame-%04d", frame));
    }
    return paths;
  }

  private void writeFrames(Progress.Task task) {
    var vtu = new VtuWriter(mesh);
    var picture = new ImagePicture(mesh, first.method().quantity());
    Function<Integer, FrameImage> process =
        frame -> {
          FrameImage image = frame == 1 ? first : images.apply(frame - 1);
          String name = pictured.get(frame);
          if (name != null) {
            vtu.write(folder.resolve(name + ".vtu"), image.pixels());
            BufferedImage rendered =
                picture.of("Frame " + frame, image.pixels()).render(pictured.size() == 1 ? 2 : 1);
            Figure.writePng(rendered, folder.resolve(name + ".png"));
          }
          task.step();
          return image;
        };
    AtomicFile.write(
        folder.resolve("values.csv"),
        out -> {
          out.write(line("frame", cell -> "pixel_" + (cell + 1)));
          for (int from = 1; from <= frames; from += BATCH) {
            List<Integer> batch =
                IntStream.range(from, Math.min(frames + 1, from + BATCH)).boxed().toList();
            for (FrameImage image : Parallel.map(batch, process)) {
              int frame = summary.size() + 1;
              out.write(line(frame, cell -> Float.toString((float) image.pixels().at(cell))));
              record(frame, image);
            }
          }
        });
  }

  private void record(int frame, FrameImage image) {
    diagnosis.add(image);
    summary.add(
        frame,
        coordinates(image.peak()),
        image.pixels().at(image.pixels().peak()),
        image.noiseLevel(),
        image.quality().reciprocityError(),
        image.quality().indefiniteness(),
        image.quality().expectedError(),
        image.method().name());
  }

  private void writeIndex() {
    AtomicFile.writeText(folder.resolve("summary.csv"), summary.toCsv());
    Table pixels = table("pixel", "", "volume");
    first.pixels().pixels().stream()
        .forEach(cell -> pixels.add(cell + 1, coordinates(mesh.centroid(cell)), mesh.volume(cell)));
    AtomicFile.writeText(folder.resolve("pixels.csv"), pixels.toCsv());
    if (pictured.size() > 1) {
      var series = new TreeMap<>(pictured);
      series.replaceAll((frame, name) -> name + ".vtu");
      VtuWriter.writeSeries(folder.resolve("series.pvd"), series);
      Animation.writeGif(
          folder.resolve("animation.gif"),
          pictured.values().stream().map(name -> folder.resolve(name + ".png")).toList());
    }
  }

  private byte[] line(Object head, IntFunction<String> cell) {
    return first.pixels().pixels().stream()
        .mapToObj(cell)
        .collect(Collectors.joining(",", head + ",", "\n"))
        .getBytes(StandardCharsets.UTF_8);
  }

  private Table table(String key, String prefix, String... rest) {
    List<String> columns = new ArrayList<>(List.of(key));
    Stream.of("x", "y", "z").limit(mesh.dimension()).forEach(axis -> columns.add(prefix + axis));
    columns.addAll(List.of(rest));
    return new Table(columns);
  }

  private List<Double> coordinates(Point point) {
    return IntStream.range(0, mesh.dimension()).mapToObj(point::along).toList();
  }
}
