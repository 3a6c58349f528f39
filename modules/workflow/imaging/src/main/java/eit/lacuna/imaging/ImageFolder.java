package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.formats.internal.NoteTable;
import eit.lacuna.mesh.Raster;
import eit.lacuna.numerics.Parallel;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Notice;
import eit.lacuna.support.OutputFolder;
import eit.lacuna.support.Progress;
import eit.lacuna.support.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the images of a recording to a folder, holding only a few frames at a time. */
public final class ImageFolder {
  private ImageFolder() {}

  /**
   * What a folder is to hold beside its tables.
   *
   * @param pictures the most frames, evenly spread, that get a PNG and a VTU file
   * @param raster the side of each frame in raster.npy; see {@link Raster}
   * @param findings whether the method offers {@link eit.lacuna.methods.Offer#INCLUSIONS}
   */
  public record Contents(int pictures, OptionalInt raster, boolean findings) {}

  /**
   * What the folder's page says beside the images.
   *
   * @param title plain text, such as the name of the data
   * @param notes the decisions and warnings so far; a warning begins with {@code warning: }
   * @deprecated use a {@link Logbook}
   */
  @Deprecated
  public record Preface(String title, Supplier<List<String>> notes) {}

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
        new Preface("Images", List::of),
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
    List<String> paths = FolderWriter.paths(frames, contents);
    Stream.concat(paths.stream(), Stream.of(NoteTable.FILE).filter(unused -> force))
        .forEach(path -> AtomicFile.requireNoInput(target.resolve(path), inputs));
    var folder = new OutputFolder(target, "images", force, UnrecordedImages::in);
    folder.requireFree(paths);
    return folder;
  }

  /**
   * Writes all files to a folder from {@link #claim}, or none if anything fails.
   *
   * @param images gives the image of each frame, counted from 0, and is called from many threads
   * @param title plain text for the page, such as the name of the data
   * @param notes holds the decisions so far, and is told what is wrong with the images
   */
  public static void write(
      int frames,
      IntFunction<FrameImage> images,
      OutputFolder target,
      Contents contents,
      String title,
      Logbook notes,
      Progress progress) {
    write(
        frames,
        frame -> false,
        frame -> false,
        images,
        target,
        contents,
        title,
        FaultStrip.NONE,
        notes,
        progress);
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
      OutputFolder target,
      Contents contents,
      Logbook notes,
      Progress progress) {
    Recording recording = analysis.recording();
    boolean restored = recording.repair().isPresent();
    target.requireFree(restored ? List.of(FaultStrip.FILE) : List.of());
    var found = new AtomicReference<>(recording.repair());
    List<Notice> skipped = new ArrayList<>();
    var images = new AtomicReference<IntFunction<FrameImage>>();
    try {
      Parallel.all(
          List.of(
              () ->
                  found.set(
                      recording.repair().or(() -> recording.findFaults(skipped::add, progress))),
              () -> images.set(analysis.images(part))));
    } finally {
      // The faults may be why the frames cannot be imaged.
      Objects.requireNonNull(found.get())
          .filter(unused -> !restored)
          .ifPresent(faults -> faults.warn(notes));
    }
    skipped.forEach(notes::add);
    write(
        recording.frames(),
        recording::isBlank,
        recording::isInTheReference,
        Objects.requireNonNull(images.get()),
        target,
        contents,
        recording.source().toString(),
        new FaultStrip(Objects.requireNonNull(found.get()), restored),
        notes,
        progress);
  }

  private static void write(
      int frames,
      IntPredicate blank,
      IntPredicate inTheReference,
      IntFunction<FrameImage> images,
      OutputFolder target,
      Contents contents,
      String title,
      FaultStrip faults,
      Logbook notes,
      Progress progress) {
    List<Integer> present =
        IntStream.range(0, frames).filter(blank.negate()).mapToObj(frame -> frame + 1).toList();
    try (var folder = target.stage();
        Progress.Task task = progress.start("Reconstructing", present.size())) {
      new FolderWriter(frames, present, inTheReference, images, folder, contents, faults)
          .write(title, target, notes, task);
      folder.publish();
    }
  }

  /**
   * The same with notes in words.
   *
   * @deprecated use a {@link Logbook}
   */
  @Deprecated
  public static void write(
      int frames,
      IntFunction<FrameImage> images,
      OutputFolder target,
      Contents contents,
      Preface preface,
      Progress progress,
      Consumer<String> notes) {
    List<String> told = new ArrayList<>();
    var book = new Logbook(Wording.AS_WRITTEN, told::add);
    preface.notes().get().forEach(book);
    told.clear();
    write(frames, images, target, contents, preface.title(), book, progress);
    told.forEach(notes);
  }
}
