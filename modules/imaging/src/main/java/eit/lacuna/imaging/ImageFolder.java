package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.mesh.Raster;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Output;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;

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
   * Makes sure, before any work, that the images of so many frames would destroy nothing.
   *
   * @param force whether files that Lacuna did not write may be overwritten; inputs never are
   */
  public static Output claim(
      Path target, int frames, Contents contents, List<Path> inputs, boolean force) {
    var folder = Output.folder(target, ".lacuna-images.sha256", inputs, force);
    folder.claim(FolderWriter.paths(frames, contents));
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
      if (!restored) {
        Objects.requireNonNull(found.get()).ifPresent(faults -> faults.warn(notes));
      }
    }
    skipped.forEach(notes::add);
    List<Integer> present = Screening.present(recording).stream().map(frame -> frame + 1).toList();
    var faults = new FaultStrip(Objects.requireNonNull(found.get()), restored);
    try (target;
        Progress.Task task = progress.start("Reconstructing", present.size())) {
      new FolderWriter(
              recording, present, Objects.requireNonNull(images.get()), target, contents, faults)
          .write(notes, task);
      Output.publish(target);
    }
  }
}
