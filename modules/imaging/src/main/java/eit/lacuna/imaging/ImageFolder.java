package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.figures.Animation;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.ImagePicture;
import eit.lacuna.formats.NoteTable;
import eit.lacuna.formats.NpyWriter;
import eit.lacuna.formats.VtuWriter;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Raster;
import eit.lacuna.methods.Offer;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Output;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOConsumer;

/** Writes the images of a recording to a folder, holding only a few frames at a time. */
public final class ImageFolder {
  private static final int BATCH = 32;
  private static final String RASTER = "raster.npy";
  private static final String PAGE = "index.html";
  private static final String ANIMATION = "animation.gif";
  private static final String LABELS = "labels.npy";

  private final Recording recording;

  /** Those that are imaged, counted from 1. */
  private final List<Integer> present;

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

  private ImageFolder(
      Recording recording,
      List<Integer> present,
      IntFunction<FrameImage> images,
      Output folder,
      Contents contents,
      FaultStrip faults) {
    this.faults = faults;
    this.recording = recording;
    this.images = images;
    this.folder = folder;
    this.present = present;
    this.first = images.apply(present.get(0) - 1);
    this.mesh = first.pixels().mesh();
    this.pictured = pictured(present, contents.pictures());
    this.raster = contents.raster();
    this.diagnosis = new Diagnosis(first.imager());
    this.tables = new FrameTables(first, faults);
    this.page = new SeriesData(mesh, present, faults);
  }

  /**
   * What a folder is to hold beside its tables.
   *
   * @param pictures the most frames, evenly spread, that get a PNG and a VTU file
   * @param raster the side of each frame in raster.npy; see {@link Raster}
   * @param findings whether the method offers {@link eit.lacuna.methods.Offer#INCLUSIONS}
   */
  public record Contents(int pictures, OptionalInt raster, boolean findings) {}

  /**
   * Makes sure, before any work, that the images of so many frames would destroy nothing.
   *
   * @param force whether files that Lacuna did not write may be overwritten; inputs never are
   */
  public static Output claim(
      Path target, int frames, Contents contents, List<Path> inputs, boolean force) {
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
    var folder = Output.folder(target, ".lacuna-images.sha256", inputs, force);
    folder.claim(paths);
    return folder;
  }

  /**
   * Writes the images of a recording to a folder from {@link #claim}, or nothing if anything fails.
   * Electrodes that fail are named, and shown on the page; restored frames are marked.
   *
   * @param part which part of complex values to image
   * @param notes holds the decisions so far, and is told what is wrong with the frames and the
   *     images
   */
  public static void write(
      Analysis analysis,
      Part part,
      Output target,
      Contents contents,
      Logbook notes,
      Progress progress) {
    Recording recording = analysis.recording();
    boolean restored = recording.repair().isPresent();
    target.claim(restored ? List.of(FaultStrip.FILE) : List.of());
    var found = recording.repair().or(() -> recording.findFaults(notes, progress));
    // The faults may be why the frames cannot be imaged, so they are named first.
    if (!restored) {
      found.ifPresent(faults -> faults.warn(notes));
    }
    IntFunction<FrameImage> images = analysis.images(part);
    List<Integer> present = Screening.present(recording).stream().map(frame -> frame + 1).toList();
    var faults = new FaultStrip(found, restored);
    try (target;
        Progress.Task task = progress.start("Reconstructing", present.size())) {
      var folder = new ImageFolder(recording, present, images, target, contents, faults);
      folder.writeFrames(task);
      folder.writeIndex(notes);
      Output.publish(target);
    }
  }

  /** The path, less its extension, for each frame that gets a picture. */
  private static SortedMap<Integer, String> pictured(List<Integer> frames, int pictures) {
    SortedMap<Integer, String> paths = new TreeMap<>();
    for (int frame : SeriesData.spread(frames, pictures)) {
      paths.put(frame, String.format(Locale.ROOT, "frames/frame-%04d", frame));
    }
    return paths;
  }

  /** A frame, counted from 1, with its image and perhaps a picture of that. */
  private record Drawn(int frame, FrameImage image, Optional<BufferedImage> picture) {}

  private void writeFrames(Progress.Task task) {
    var picture = new ImagePicture(mesh, first.imager().quantity(), first.imager().isAbsolute());
    Raster points = raster.isPresent() ? new Raster(mesh, raster.getAsInt()) : null;
    List<Integer> shape = List.of(present.size(), raster.orElse(0), raster.orElse(0));
    boolean isLabelled = points != null && first.findings().isPresent();
    try (OutputStream values =
            open(true, "values.csv", line("frame", cell -> "pixel_" + (cell + 1)));
        OutputStream rasters = open(points != null, RASTER, NpyWriter.header("<f4", shape));
        OutputStream labels = open(isLabelled, LABELS, NpyWriter.header("|u1", shape));
        OutputStream gif = open(pictured.size() > 1, ANIMATION, new byte[0]);
        Animation animation = pictured.size() > 1 ? new Animation(gif) : null) {
      IOConsumer<Drawn> append =
          drawn -> {
            PixelImage pixels = drawn.image().pixels();
            values.write(line(drawn.frame(), cell -> valueAt(cell, pixels)));
            if (points != null) {
              rasters.write(NpyWriter.floats(points.of(pixels)));
              if (isLabelled) {
                Findings found = drawn.image().findings().orElseThrow();
                labels.write(NpyWriter.bytes(points.labels(found.labels())));
              }
            }
            if (animation != null && drawn.picture().isPresent()) {
              animation.add(drawn.picture().get());
            }
            note(drawn.frame(), drawn.image());
          };
      // Each batch is appended to the files while the next is computed.
      List<Drawn> last = List.of();
      for (int from = 0; from < present.size() || !last.isEmpty(); from += BATCH) {
        List<Drawn> done = last;
        List<Integer> batch =
            present.subList(Math.min(from, present.size()), Math.min(from + BATCH, present.size()));
        List<Drawn> next = new ArrayList<>();
        Parallel.all(
            List.of(
                () -> done.forEach(append.asConsumer()),
                () -> next.addAll(Parallel.map(batch, frame -> draw(frame, picture, task)))));
        last = next;
      }
    } catch (UncheckedIOException e) {
      throw folder.unwritable(Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw folder.unwritable(e);
    }
  }

  private OutputStream open(boolean wanted, String name, byte[] head) throws IOException {
    OutputStream out =
        wanted
            ? new BufferedOutputStream(Files.newOutputStream(folder.draft(name)))
            : OutputStream.nullOutputStream();
    out.write(head);
    return out;
  }

  private void note(int frame, FrameImage image) {
    // The reference's frames hold little but noise, and so say nothing of the others.
    if (!recording.isInTheReference(frame - 1)) {
      diagnosis.add(image);
    }
    page.add(frame, image);
    tables.add(frame, image);
  }

  /** The picture takes longest, so the frame's other files are written beside it. */
  private Drawn draw(int frame, ImagePicture picture, Progress.Task task) {
    boolean isFirst = frame == present.get(0);
    FrameImage image = isFirst ? first : images.apply(frame - 1);
    var png = new AtomicReference<BufferedImage>();
    String name = pictured.get(frame);
    List<Runnable> tasks = new ArrayList<>();
    if (name != null) {
      tasks.add(
          () -> {
            png.set(render(picture, frame, image));
            Figure.writePng(Objects.requireNonNull(png.get()), folder.draft(name + ".png"));
          });
      Path cells = folder.draft(name + ".vtu");
      tasks.add(() -> vtu.get(() -> new VtuWriter(mesh)).write(cells, image.pixels()));
    }
    if (isFirst) {
      tasks.add(() -> tables.writePixels(folder));
    }
    Parallel.all(tasks);
    task.step();
    return new Drawn(frame, image, Optional.ofNullable(png.get()));
  }

  private BufferedImage render(ImagePicture picture, int frame, FrameImage image) {
    return picture.render(
        "Frame "
            + frame
            + (image.hasPeak() || image.imager().offers(Offer.REGION) ? "" : ", no signal")
            + (first.imager().offers(Offer.UNSIGNED_IMAGE) && !image.sign().isEmpty()
                ? ", " + image.sign()
                : "")
            + (faults.restoredIn(frame) > 0 ? ", with restored values" : ""),
        image.pixels(),
        image.hasPeak(),
        image.findings().map(Findings::inclusions).orElse(List.of()),
        pictured.size() == 1 ? 2 : 1);
  }

  /** The book is told what is wrong with the images before the page quotes it. */
  private void writeIndex(Logbook notes) {
    diagnosis.notes().forEach(notes::add);
    if (present.size() == 1 && first.findings().isEmpty() && first.hasPeak()) {
      notes.add(ImageNotes.PEAK.of(first.peak(), first.sign()));
    }
    AtomicFile.writeText(folder.draft(NoteTable.FILE), NoteTable.of(notes).toCsv());
    tables.write(folder);
    faults.write(folder);
    var linked = new ArrayList<>(List.of("summary.csv", "inclusions.csv", "values.csv"));
    linked.addAll(List.of("pixels.csv", FaultStrip.FILE, NoteTable.FILE));
    linked.removeIf(name -> !Files.exists(folder.draft(name)));
    String title = recording.source().baseName();
    AtomicFile.writeText(
        folder.draft(PAGE), SeriesPage.of(title, first, recording.frames(), page, notes, linked));
    if (pictured.size() > 1) {
      var series = new TreeMap<>(pictured);
      series.replaceAll((frame, name) -> name + ".vtu");
      VtuWriter.writeSeries(folder.draft("series.pvd"), series);
    }
  }

  private static String valueAt(int cell, PixelImage image) {
    return image.pixels().contains(cell) ? Float.toString((float) image.at(cell)) : "nan";
  }

  private byte[] line(Object head, IntFunction<String> cell) {
    return first.pixels().pixels().stream()
        .mapToObj(cell)
        .collect(Collectors.joining(",", head + ",", "\n"))
        .getBytes(StandardCharsets.UTF_8);
  }
}
