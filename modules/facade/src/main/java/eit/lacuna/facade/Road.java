package eit.lacuna.facade;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.RecordingRepair;
import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Proof;
import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.Certifier;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Methods;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Takes frames through an {@link Analysis} on one body, and keeps the methods prepared. */
final class Road {
  private static final List<String> OF_IMAGES =
      List.of("method", "repair", "interpolation", "delta", "noise_level", "everywhere");
  private static final List<String> OF_PROOFS =
      List.of("contrast", "noise", "feature", "slenderness", "drift", "frame");

  /** These say nothing of the methods. */
  private static final List<String> OF_FRAMES = all(Settings.OF_DEVICE, Settings.OF_DIFFERENCE);

  private final Pipeline plain;
  private final Memo<String, Pipeline> prepared = new Memo<>();
  private final Progress progress;

  Road(Setup body, Progress progress) {
    this.progress = progress;
    plain = Pipeline.on(body).showing(progress);
  }

  private static List<String> all(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  double[][] boundSensitivity(Settings settings) {
    settings.requireAmong(Settings.OF_BOUND);
    return settings.bounding(plain).boundSensitivity().values().toArray();
  }

  Result.Matrices interpolate(Frames frames, Settings settings) {
    String method = settings.text("method").orElse("combined");
    UnaryOperator<Pipeline> methods = usual -> usual.interpolation(Methods.completion(method));
    Pipeline asked = pipeline("matrices", settings, List.of("method"), methods);
    Logbook book = Result.book();
    Analysis analysis =
        frames.opening(
            settings, sources -> Analysis.forMatrices(asked, sources, settings::describe, book));
    Recording recording = analysis.recording();
    Part part = analysis.part(settings.part());
    IntFunction<Estimate> next = analysis.estimates(part);
    List<Estimate> estimates = new ArrayList<>();
    List<Matrix> observed = new ArrayList<>();
    int m = recording.electrodes();
    try (Progress.Task task = progress.start("Interpolating", recording.frames())) {
      for (int frame = 0; frame < recording.frames(); frame++) {
        estimates.add(next.apply(frame));
        observed.add(Matrix.of(m, m, entries(recording, frame, part)));
        task.step();
      }
    }
    analysis.sumUp();
    return new Result.Matrices(estimates, observed, book);
  }

  private static Matrix.Entries entries(Recording recording, int frame, Part part) {
    if (recording.isBlank(frame)) {
      return (j, k) -> Double.NaN;
    }
    Observation seen = recording.observation(frame, part);
    return seen.protocol().isAdjacent() ? seen.entries()::get : seen.knownEntries()::get;
  }

  /** The function gives the model for the body on which the frames are imaged. */
  Result.Images reconstruct(
      Frames frames, Settings settings, Function<ReferenceModel, Model> model) {
    Pipeline asked = pipeline("images", settings, OF_IMAGES, usual -> imaging(usual, settings));
    Logbook book = Result.book();
    Consumer<DeviceSettings> known =
        device -> settings.describe(settings.flag("repair") ? device.repair(progress) : device);
    Analysis analysis =
        frames.opening(settings, sources -> Analysis.forImages(asked, sources, known, book));
    NavigableMap<Integer, FrameImage> images = analysis.allImages(analysis.part(settings.part()));
    return new Result.Images(
        model.apply(analysis.pipeline().problem().reference()),
        analysis.recording().frames(),
        images,
        book);
  }

  private static Pipeline imaging(Pipeline usual, Settings settings) {
    Pipeline own = settings.text("method").map(usual::method).orElse(usual);
    own = settings.text("interpolation").map(own::interpolation).orElse(own);
    own = level(settings, "delta").map(own::noiseLevel).orElse(own);
    own = level(settings, "noise_level").map(own::knownNoise).orElse(own);
    return settings.flag("everywhere") ? own.imaging(Region.everywhere()) : own;
  }

  private static Optional<Double> level(Settings settings, String name) {
    if (settings.number(name).orElse(0.0) < 0) {
      throw settings.fault(name, "Give 0 or more.");
    }
    return settings.number(name);
  }

  Result.Certified certify(Frames frames, Settings settings) {
    settings.requireAmong(all(all(OF_PROOFS, Settings.OF_BOUND), OF_FRAMES));
    double[] contrast = settings.numbers("contrast");
    if (contrast.length != 2) {
      throw settings.fault("contrast", "Give two numbers, as in 2,3 or 0.5,0.01.");
    }
    var assumed =
        new Assumptions(
            contrast[0],
            contrast[1],
            settings.needed("noise"),
            settings.needed("feature"),
            settings.number("slenderness").orElse(Double.POSITIVE_INFINITY),
            settings.number("drift").orElse(0.0));
    Settings bound = settings.only(Settings.OF_BOUND::contains);
    Pipeline asked =
        pipeline("proofs", bound, List.of(), usual -> Certifier.assuming(usual, assumed));
    Logbook book = Result.book();
    Analysis analysis =
        frames.opening(
            settings, sources -> Analysis.forImages(asked, sources, settings::describe, book));
    Recording recording = analysis.recording();
    int frame = settings.whole("frame").orElse(recording.frames() == 1 ? 1 : 0) - 1;
    if (frame < 0 || frame >= recording.frames() || recording.isBlank(frame)) {
      throw settings.fault(
          "frame", "Name one that holds a measurement, from 1 to " + recording.frames() + ".");
    }
    Pipeline solved = analysis.pipeline();
    Observation observed = recording.observation(frame, analysis.part(settings.part()));
    Proof proof = Certifier.prove(solved, observed, assumed);
    proof.notices().forEach(book::add);
    return new Result.Certified(proof, solved.mesh().cellCount(), book);
  }

  Result.Repaired repair(Frames frames, Settings settings, DeviceSettings device) {
    settings.requireAmong(Settings.OF_DEVICE);
    settings.describe(device);
    Logbook book = Result.book();
    RecordingRepair repair =
        frames.opening(
            settings,
            sources -> RecordingRepair.open(sources.data(), List.of(), device, book, progress));
    return new Result.Repaired(
        repair.values(book, progress), repair.errors(progress), repair, book);
  }

  /** Calls that differ only in their frames share one pipeline, and so what it has prepared. */
  private Pipeline pipeline(
      String purpose, Settings settings, List<String> own, UnaryOperator<Pipeline> methods) {
    return prepared.get(
        purpose + settings.only(name -> !OF_FRAMES.contains(name)),
        () ->
            settings.tuning(
                methods.apply(settings.bounding(plain)),
                all(all(own, Settings.OF_BOUND), OF_FRAMES)));
  }
}
