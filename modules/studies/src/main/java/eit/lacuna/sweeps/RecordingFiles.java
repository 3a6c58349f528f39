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
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The {@code [recording]} table of a case.
 *
 * @param frame counted from 1; 0 if the recording must have only one
 * @param adjacent whether only the adjacent pairs' channels are used
 * @param fit what is taken from the reference
 */
record RecordingFiles(
    Sources sources,
    Optional<DataSource> truth,
    int frame,
    boolean adjacent,
    Setup.Fit fit,
    Consumer<DeviceSettings> known) {
  static final String FRAME = "recording.frame";

  private static final List<String> FITS = List.of("as-needed", "coverage", "none");
  private static final String ID = "recording.id";
  private static final String DATA = "recording.data";

  static Optional<RecordingFiles> of(CaseValues values) {
    if (!values.hasAny("recording.")) {
      return Optional.empty();
    }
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
    values.text(DATA);
    values.oneOf("recording.reference", "recording.reference_frames");
    boolean normalize = values.flag("recording.normalize");
    boolean trusted = values.flag("recording.trust_driven");
    OptionalDouble gain = values.optionalNumber("recording.gain");
    List<Integer> bad =
        values.numbers("recording.bad_electrodes", List.of()).stream()
            .map(Double::intValue)
            .toList();
    if (values.whole(FRAME, 1) == 0) {
      throw values.fault(FRAME, "there is no frame 0", "Count from 1.");
    }
    return Optional.of(
        new RecordingFiles(
            new Sources(
                List.of(source(values, DATA).orElseThrow()),
                source(values, "recording.reference"),
                values.optionalText("recording.reference_frames").map(ReferenceFrames::new)),
            source(values, "recording.truth"),
            values.whole(FRAME, 0),
            values.flag("recording.adjacent"),
            Setup.Fit.valueOf(
                values.choice("recording.fit", FITS).replace('-', '_').toUpperCase(Locale.ROOT)),
            settings -> {
              settings.normalize(normalize).badElectrodes(bad).drivenWhereSound(true);
              if (trusted) {
                settings.driven(true);
              }
              gain.ifPresent(settings::gain);
            }));
  }

  DataSource data() {
    return sources.data().get(0);
  }

  /** Every file that is read. */
  List<Path> files() {
    List<DataSource> named = new ArrayList<>(sources.data());
    sources.reference().ifPresent(named::add);
    truth.ifPresent(named::add);
    return Series.expand(named, Notices.NONE).stream().map(DataSource::file).toList();
  }

  /** The frame of the case, counted from 0. */
  int frameIn(Recording recording) {
    if (frame > recording.frames() || (frame == 0 && recording.frames() > 1)) {
      throw new BadInputException(
          data(),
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
          data(), "it has no value under adjacent pairs", "Leave recording.adjacent out.");
    }
    return taken;
  }

  /** The truth is labels as in labels.npy, or else signed changes. */
  Optional<CaseData.Picture> picture(Mesh pixels) {
    if (truth.isEmpty()) {
      return Optional.empty();
    }
    NumericArray array = truth.get().read(Optional.empty(), Notices.NONE);
    Optional<SquarePicture> square = SquarePicture.of(array, pixels);
    if (square.isEmpty()) {
      throw new BadInputException(
          truth.get(),
          "it is " + array + ", and no square picture of a 2D body",
          "Give N × N labels over the mesh's bounding square, with row 1 on top.");
    }
    boolean labels =
        IntStream.range(0, array.size())
            .mapToDouble(array::real)
            .filter(Double::isFinite)
            .allMatch(x -> x == 0 || x == 1 || x == 2);
    ToDoubleFunction<Point> change =
        point -> {
          double value = square.get().at(point);
          double sign = value == Findings.CONDUCTIVE ? 1 : -1;
          return !Double.isFinite(value) ? 0 : labels && value != 0 ? sign : value;
        };
    Predicate<Point> inside = point -> change.applyAsDouble(point) != 0;
    int count = Region.where(inside).cells(pixels).size();
    if (count == 0 || count == pixels.cellCount()) {
      throw new BadInputException(
          truth.get(),
          "it shows no inclusion in a background",
          "Write 0 for the background, 1 for resistive and 2 for conductive.");
    }
    return Optional.of(
        new CaseData.Picture(
            inside,
            Region.where(inside),
            mesh -> Optional.of(cell -> change.applyAsDouble(mesh.centroid(cell)))));
  }

  private static Optional<DataSource> source(CaseValues values, String key) {
    return values
        .optionalText(key)
        .map(name -> name.contains("{id}") ? name.replace("{id}", values.text(ID)) : name)
        .map(name -> DataSource.parse(values.study.recordings().resolve(name).toString()));
  }
}
