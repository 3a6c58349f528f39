package eit.lacuna.imaging;

import eit.lacuna.figures.Animation;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.ImagePicture;
import eit.lacuna.formats.NpyWriter;
import eit.lacuna.formats.VtuWriter;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Raster;
import eit.lacuna.numerics.Parallel;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.OutputFolder;
import eit.lacuna.support.Progress;
import eit.lacuna.support.StagedFolder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the images of a recording to a folder, holding only a few frames at a time. */
public final class ImageFolder {
  private static final int BATCH = 32;
  private static final String RASTER = "raster.npy";
  private static final String LABELS = "labels.npy";

  private final int frames;
  private final IntFunction<FrameImage> images;
  private final StagedFolder folder;
  private final FrameImage first;
  private final Mesh mesh;
  private final SortedMap<Integer, String> pictured;
  private final OptionalInt raster;
  private final FrameTables tables;
  private final Diagnosis diagnosis;

  /**
   * What a folder is to hold beside its tables.
   *
   * @param pictures the most frames, evenly spread, that get a PNG and a VTU file
   * @param raster the side of each frame in raster.npy; see {@link Raster}
   * @param findings whether the method {@link ReconstructionMethod#findsInclusions}
   */
  public record Contents(int pictures, OptionalInt raster, boolean findings) {}

  /** A file that grows by a piece for each frame, counted from 1. */
  private record Growing(
      String name, Supplier<byte[]> head, BiFunction<Integer, FrameImage, byte[]> piece) {}

  private ImageFolder(
      int frames, IntFunction<FrameImage> images, StagedFolder folder, Contents contents) {
    this.frames = frames;
    this.images = images;
    this.folder = folder;
    this.first = images.apply(0);
    this.mesh = first.pixels().mesh();
    this.pictured = pictured(frames, contents.pictures());
    this.raster = contents.raster();
    this.diagnosis = new Diagnosis(first.method());
    this.tables = new FrameTables(first);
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
    var contents = new Contents(pictures, OptionalInt.empty(), false);
    write(
        imager.frames(),
        imager::frameImage,
        claim(target, imager.frames(), contents, inputs, false),
        contents,
        progress,
        notes);
  }

  /**
   * Makes sure, before any work, that the images of so many frames would destroy nothing.
   *
   * @param force whether files that Lacuna did not write may be overwritten; inputs never are
   */
  public static OutputFolder claim(
      Path target, int frames, Contents contents, List<Path> inputs, boolean force) {
    List<String> paths = new ArrayList<>(List.of("summary.csv", "values.csv", "pixels.csv"));
    contents.raster().ifPresent(unused -> paths.add(RASTER));
    if (contents.findings()) {
      paths.add("inclusions.csv");
      contents.raster().ifPresent(unused -> paths.add(LABELS));
    }
    Collection<String> pictured = pictured(frames, contents.pictures()).values();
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
      Contents contents,
      Progress progress,
      Consumer<String> notes) {
    try (var folder = target.stage();
        Progress.Task task = progress.start("Reconstructing", frames)) {
      var writer = new ImageFolder(frames, images, folder, contents);
      writer.writeFrames(task);
      writer.writeIndex();
      folder.publish();
      writer.diagnosis.notes().forEach(note -> notes.accept(note.toString()));
      if (frames == 1 && writer.first.findings().isEmpty()) {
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
    List<Growing> files = growing();
    open(
        files,
        List.of(),
        streams -> {
          for (int from = 1; from <= frames; from += BATCH) {
            int frame = from;
            for (FrameImage image :
                Parallel.map(
                    IntStream.range(from, Math.min(frames + 1, from + BATCH)).boxed().toList(),
                    process)) {
              for (int i = 0; i < files.size(); i++) {
                streams.get(i).write(files.get(i).piece().apply(frame, image));
              }
              diagnosis.add(image);
              tables.add(frame++, image);
            }
          }
        });
  }

  private List<Growing> growing() {
    List<Growing> files = new ArrayList<>();
    files.add(
        new Growing(
            "values.csv",
            () -> line("frame", cell -> "pixel_" + (cell + 1)),
            (frame, image) ->
                line(frame, cell -> Float.toString((float) image.pixels().at(cell)))));
    raster.ifPresent(
        side -> {
          var points = new Raster(mesh, side);
          List<Integer> shape = List.of(frames, side, side);
          files.add(
              new Growing(
                  RASTER,
                  () -> NpyWriter.header("<f4", shape),
                  (frame, image) -> NpyWriter.floats(points.of(image.pixels()))));
          if (first.findings().isPresent()) {
            files.add(
                new Growing(
                    LABELS,
                    () -> NpyWriter.header("|u1", shape),
                    (frame, image) ->
                        NpyWriter.bytes(points.labels(image.findings().orElseThrow().labels()))));
          }
        });
    return files;
  }

  private interface Writing {
    void to(List<OutputStream> streams) throws IOException;
  }

  /** Opens the files that are not open yet, one inside the other, and then does the writing. */
  private void open(List<Growing> files, List<OutputStream> opened, Writing writing) {
    Growing next = files.get(opened.size());
    AtomicFile.write(
        folder.resolve(next.name()),
        out -> {
          out.write(next.head().get());
          List<OutputStream> streams = Stream.concat(opened.stream(), Stream.of(out)).toList();
          if (streams.size() == files.size()) {
            writing.to(streams);
          } else {
            open(files, streams, writing);
          }
        });
  }

  private void writeIndex() {
    tables.write(folder);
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
}
