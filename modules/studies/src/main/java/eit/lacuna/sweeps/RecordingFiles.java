package eit.lacuna.sweeps;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.ReferenceFrames;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Series;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The {@code [recording]} table of a case. */
final class RecordingFiles {
  static final String FRAME = "recording.frame";
  private static final String DATA = "recording.data";

  final DataSource data;
  final Sources sources;
  final Optional<DataSource> truth;

  /** What is taken from the reference. */
  final Setup.Fit fit;

  final Consumer<DeviceSettings> known;

  /** Counted from 1; 0 if the recording must have only one. */
  private final int frame;

  /** Whether only the adjacent pairs' channels are used. */
  private final boolean adjacent;

  RecordingFiles(CaseValues values) {
    List<String> swept =
        values.study.swept().stream()
            .filter(key -> key.matches("recording\\.(id|data|reference|truth)"))
            .toList();
    if (swept.size() > 1
        || swept.contains("recording.truth")
        || (swept.contains(DATA) && values.has("recording.truth"))) {
      throw values.fault(
          swept.get(swept.size() - 1),
          "lists are combined in every way, so files would meet that do not belong together",
          "List the targets in recording.id, and write {id} in the names of their files.");
    }
    if (values.whole(FRAME, 1) == 0) {
      throw values.fault(FRAME, "there is no frame 0", "Count from 1.");
    }
    values.oneOf("recording.reference", "recording.reference_frames");
    data =
        values.source(DATA).orElseThrow(() -> values.fault(DATA, DATA + " is missing", "Add it."));
    var frames = values.optionalText("recording.reference_frames").map(ReferenceFrames::new);
    sources = new Sources(List.of(data), values.source("recording.reference"), frames);
    truth = values.source("recording.truth");
    frame = values.whole(FRAME, 0);
    adjacent = values.flag("recording.adjacent");
    String fitted = values.choice("recording.fit", List.of("as-needed", "coverage", "none"));
    fit = Setup.Fit.valueOf(fitted.replace('-', '_').toUpperCase(Locale.ROOT));
    boolean normalize = values.flag("recording.normalize");
    boolean trusted = values.flag("recording.trust_driven");
    OptionalDouble gain = values.optionalNumber("recording.gain");
    List<Double> bad = values.numbers("recording.bad_electrodes", List.of());
    known =
        settings -> {
          settings.normalize(normalize).drivenWhereSound(true);
          settings.badElectrodes(bad.stream().map(Double::intValue).toList());
          if (trusted) {
            settings.driven(true);
          }
          gain.ifPresent(settings::gain);
        };
  }

  /** Those of every file that is read. */
  String digests() {
    List<DataSource> named = new ArrayList<>(sources.data());
    sources.reference().ifPresent(named::add);
    truth.ifPresent(named::add);
    return Series.expand(named, Notices.NONE).stream()
        .map(source -> Digest.ofFile(source.file()))
        .collect(Collectors.joining());
  }

  /** The frame of the case, counted from 0. */
  int frameIn(Recording recording) {
    if (frame > recording.frames() || (frame == 0 && recording.frames() > 1)) {
      throw new BadInputException(
          data,
          "it has " + recording.frames() + " frame(s)",
          "Choose among them with recording.frame, which may be a list or a range.");
    }
    return Math.max(0, frame - 1);
  }

  /** The channels of a frame that the study uses. */
  Observation taken(Observation all) {
    if (!adjacent) {
      return all;
    }
    Protocol pairs = Protocol.skip(all.protocol().electrodes(), 0, 0);
    Observation taken = Observation.of(pairs, pairs.takingFrom(all.protocol()).apply(all.values()));
    if (taken.protocol().size() == 0) {
      throw new BadInputException(
          data, "it has no value under adjacent pairs", "Leave recording.adjacent out.");
    }
    return taken;
  }

  /** The truth is labels as in labels.npy, or else signed changes. */
  static CaseData.Picture picture(DataSource truth, Mesh pixels) {
    NumericArray array = truth.read(Optional.empty(), Notices.NONE);
    Optional<SquarePicture> square = SquarePicture.of(array, pixels);
    boolean labels = array.reals().allMatch(x -> x == 0 || x == 1 || x == 2 || !Double.isFinite(x));
    ToDoubleFunction<Point> change =
        point -> {
          double value = square.orElseThrow().at(point);
          double sign = value == Findings.CONDUCTIVE ? 1 : -1;
          return !Double.isFinite(value) ? 0 : labels && value != 0 ? sign : value;
        };
    Predicate<Point> inside = point -> change.applyAsDouble(point) != 0;
    int count = square.isEmpty() ? 0 : Region.where(inside).cells(pixels).size();
    if (count == 0 || count == pixels.cellCount()) {
      throw new BadInputException(
          truth,
          square.isEmpty()
              ? "it is " + array + ", and no square picture of a 2D body"
              : "it shows no inclusion in a background",
          "Give N × N labels over the mesh's bounding square, with row 1 on top: 0 for the background, 1 for resistive and 2 for conductive.");
    }
    return new CaseData.Picture(
        inside,
        Region.where(inside),
        mesh -> Optional.of(cell -> change.applyAsDouble(mesh.centroid(cell))));
  }
}
