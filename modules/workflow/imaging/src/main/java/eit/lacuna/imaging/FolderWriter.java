package eit.lacuna.imaging;

import eit.lacuna.figures.Animation;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.ImagePicture;
import eit.lacuna.formats.NpyWriter;
import eit.lacuna.formats.VtuWriter;
import eit.lacuna.formats.internal.NoteTable;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Raster;
import eit.lacuna.numerics.Parallel;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Output;
import eit.lacuna.support.Progress;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the images of a recording to a folder, holding only a few frames at a time. */
final class FolderWriter {
  private static final int BATCH = 32;
  private static final String RASTER = "raster.npy";
  private static final String PAGE = "index.html";
  private static final String ANIMATION = "animation.gif";
  private static final String LABELS = "labels.npy";

  private final int frames;

  /** Those that are imaged, counted from 1. */
  private final List<Integer> present;

  /** Such frames, counted from 0, hold little but noise, and so say nothing of the others. */
  private final IntPredicate inTheReference;

  private final IntFunction<FrameImage> images;
  private final Output folder;
  private final FrameImage first;
  private final Mesh mesh;
  private final SortedMap<Integer, String> pictured;
  private final OptionalInt raster;
  private final FrameTables tables;
  private final Diagnosis diagnosis;
  private final SeriesData page;
  private final FaultStrip faults;
  private final Lazy<VtuWriter> vtu = new Lazy<>();

  /** A frame, counted from 1, with its image and perhaps a picture of that, which is drawn once. */
  private record Drawn(int frame, FrameImage image, Optional<Supplier<BufferedImage>> picture) {}

  /** A file that grows by a piece for each frame. */
  private record Growing(String name, Supplier<byte[]> head, Function<Drawn, byte[]> piece) {}

  /** A frame's image, and its piece of each growing file. */
  private record Processed(FrameImage image, List<byte[]> pieces) {}

  FolderWriter(
      int frames,
      List<Integer> present,
      IntPredicate inTheReference,
      IntFunction<FrameImage> images,
      Output folder,
      ImageFolder.Contents contents,
      FaultStrip faults) {
    this.faults = faults;
    this.frames = frames;
    this.images = images;
    this.folder = folder;
    this.present = present;
    this.inTheReference = inTheReference;
    this.first = images.apply(present.get(0) - 1);
    this.mesh = first.pixels().mesh();
    this.pictured = pictured(present, contents.pictures());
    this.raster = contents.raster();
    this.diagnosis = new Diagnosis(first.imager());
    this.tables = new FrameTables(first, faults);
    this.page = new SeriesData(mesh, present, faults);
  }

  /** The files that the images of so many frames make. */
  static List<String> paths(int frames, ImageFolder.Contents contents) {
    List<String> paths =
        new ArrayList<>(List.of(PAGE, "summary.csv", "values.csv", "pixels.csv", NoteTable.FILE));
    contents.raster().ifPresent(unused -> paths.add(RASTER));
    if (contents.findings()) {
      paths.add("inclusions.csv");
      contents.raster().ifPresent(unused -> paths.add(LABELS));
    }
    Collection<String> pictured =
        pictured(IntStream.rangeClosed(1, frames).boxed().toList(), contents.pictures()).values();
    pictured.forEach(name -> paths.addAll(List.of(name + ".png", name + ".vtu")));
    if (pictured.size() > 1) {
      paths.addAll(List.of("series.pvd", ANIMATION));
    }
    return paths;
  }

  /**
   * Writes every file; the book is told what is wrong with the images before the page quotes it.
   */
  void write(String title, Logbook notes, Progress.Task task) {
    writeFrames(task);
    diagnosis.notes().forEach(notes::add);
    if (present.size() == 1 && first.findings().isEmpty() && first.hasPeak()) {
      notes.add(ImageNotes.PEAK.of(first.peak()));
    }
    AtomicFile.writeText(folder.draft(NoteTable.FILE), NoteTable.of(notes).toCsv());
    writeIndex(title, notes);
  }

  /** The path, less its extension, for each frame that gets a picture. */
  private static SortedMap<Integer, String> pictured(List<Integer> frames, int pictures) {
    SortedMap<Integer, String> paths = new TreeMap<>();
    for (int frame : SeriesData.spread(frames, pictures)) {
      paths.put(frame, String.format(Locale.ROOT, "frames/frame-%04d", frame));
    }
    return paths;
  }

  private void writeFrames(Progress.Task task) {

    var picture = new ImagePicture(mesh, first.imager().quantity(), first.imager().isAbsolute());
    List<Growing> files = growing();
    Function<Integer, Processed> process =
        frame -> {
          Processed done = process(frame, picture, files);
          task.step();
          return done;
        };
    open(
        files,
        List.of(),
        streams -> {
          for (int from = 0; from < present.size(); from += BATCH) {
            int next = from;
            for (Processed done :
                Parallel.map(
                    present.subList(from, Math.min(present.size(), from + BATCH)), process)) {
              int frame = present.get(next++);
              for (int i = 0; i < files.size(); i++) {
                streams.get(i).write(done.pieces().get(i));
              }
              FrameImage image = done.image();
              if (!inTheReference.test(frame - 1)) {
                diagnosis.add(image);
              }
              page.add(frame, image);
              tables.add(frame, image);
            }
          }
        });
  }

  /** The picture takes longest, so all else that a frame needs is done beside it. */
  private Processed process(int frame, ImagePicture picture, List<Growing> files) {
    boolean isFirst = frame == present.get(0);
    FrameImage image = isFirst ? first : images.apply(frame - 1);
    var png = new Lazy<BufferedImage>();
    Supplier<BufferedImage> rendered = () -> png.get(() -> render(picture, frame, image));
    Optional<String> name = Optional.ofNullable(pictured.get(frame));
    var drawn = new Drawn(frame, image, name.map(unused -> rendered));
    List<Runnable> tasks = new ArrayList<>();
    name.ifPresent(
        own -> {
          tasks.add(() -> Figure.writePng(rendered.get(), folder.draft(own + ".png")));
          tasks.add(
              () ->
                  vtu.get(() -> new VtuWriter(mesh))
                      .write(folder.draft(own + ".vtu"), image.pixels()));
        });
    if (isFirst) {
      tasks.add(() -> tables.writePixels(folder));
    }
    byte[][] pieces = new byte[files.size()][];
    IntStream.range(0, pieces.length)
        .forEach(i -> tasks.add(() -> pieces[i] = files.get(i).piece().apply(drawn)));
    Parallel.all(tasks);
    return new Processed(image, List.of(pieces));
  }

  private BufferedImage render(ImagePicture picture, int frame, FrameImage image) {
    return picture.render(
        "Frame "
            + frame
            + (image.hasPeak() ? "" : ", no signal")
            + (faults.restoredIn(frame) > 0 ? ", with restored values" : ""),
        image.pixels(),
        pictured.size() == 1 ? 2 : 1);
  }

  private List<Growing> growing() {
    List<Growing> files = new ArrayList<>();
    files.add(
        new Growing(
            "values.csv",
            () -> line("frame", cell -> "pixel_" + (cell + 1)),
            drawn ->
                line(
                    drawn.frame(),
                    cell -> Float.toString((float) drawn.image().pixels().at(cell)))));
    if (pictured.size() > 1) {
      files.add(
          new Growing(
              ANIMATION,
              () -> new byte[0],
              drawn ->
                  drawn
                      .picture()
                      .map(
                          picture ->
                              Animation.piece(
                                  picture.get(),
                                  drawn.frame() == pictured.firstKey(),
                                  drawn.frame() == pictured.lastKey()))
                      .orElse(new byte[0])));
    }
    raster.ifPresent(
        side -> {
          var points = new Raster(mesh, side);
          List<Integer> shape = List.of(present.size(), side, side);
          files.add(
              new Growing(
                  RASTER,
                  () -> NpyWriter.header("<f4", shape),
                  drawn -> NpyWriter.floats(points.of(drawn.image().pixels()))));
          if (first.findings().isPresent()) {
            files.add(
                new Growing(
                    LABELS,
                    () -> NpyWriter.header("|u1", shape),
                    drawn ->
                        NpyWriter.bytes(
                            points.labels(drawn.image().findings().orElseThrow().labels()))));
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
        folder.draft(next.name()),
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

  private void writeIndex(String title, Logbook notes) {
    tables.write(folder);
    faults.write(folder);
    List<String> linked =
        Stream.of(
                "summary.csv",
                "inclusions.csv",
                "values.csv",
                "pixels.csv",
                FaultStrip.FILE,
                NoteTable.FILE)
            .filter(name -> Files.exists(folder.draft(name)))
            .toList();
    AtomicFile.writeText(
        folder.draft(PAGE), SeriesPage.of(title, first, frames, page, notes, linked));
    if (pictured.size() > 1) {
      var series = new TreeMap<>(pictured);
      series.replaceAll((frame, name) -> name + ".vtu");
      VtuWriter.writeSeries(folder.draft("series.pvd"), series);
    }
  }

  private byte[] line(Object head, IntFunction<String> cell) {
    return first.pixels().pixels().stream()
        .mapToObj(cell)
        .collect(Collectors.joining(",", head + ",", "\n"))
        .getBytes(StandardCharsets.UTF_8);
  }
}
