package eit.lacuna.sweeps;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.formats.ModelFile;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads the data of a case from a recording, by the same {@link Analysis} as the commands. */
final class RecordedCases {
  /** An analysis, and what it has told so far. */
  private record Opened(Analysis analysis, List<Notice> notices) {}

  private final Mesher mesher;
  private final Memo<List<Object>, Pipeline> pipelines = new Memo<>();
  private final Memo<List<Object>, Opened> analyses = new Memo<>();

  RecordedCases(Mesher mesher) {
    this.mesher = mesher;
  }

  /**
   * With the trial's own methods, or else for a method from outside. That one's pixels must not
   * depend on the reference, so its body stays round.
   */
  CaseData of(PlannedTrial trial, RecordingFiles files, boolean outside) {
    Predicate<String> matters =
        key -> !key.equals(RecordingFiles.FRAME) && !(outside && Schema.isMethod(key));
    Opened opened =
        analyses.get(
            List.of(outside, trial.values.canonical(matters)), () -> open(trial, files, outside));
    Analysis analysis = opened.analysis();
    int frame = files.frameIn(analysis.recording());
    Observation all = files.taken(analysis.recording().observation(frame));
    Protocol protocol = all.protocol();
    var data =
        new CaseData(
            trial,
            analysis.pipeline(),
            (seen, completed) ->
                completed
                    .map(whole -> analysis.image(frame, Part.REAL, whole))
                    .orElseGet(() -> analysis.images(Part.REAL).apply(frame)),
            protocol,
            List.of(all.values()),
            OptionalDouble.empty(),
            CaseData.determinesTheMatrix(protocol)
                ? List.of(protocol.leastSquares().solution(all))
                : List.of(),
            files.truth.map(truth -> RecordingFiles.picture(truth, analysis.pipeline().mesh())),
            opened.notices());
    if (data.hidden().length == 0 && data.picture().isEmpty()) {
      throw new BadInputException(
          files.data,
          "no measured value is hidden and there is no true picture, so nothing can be scored",
          "Give gaps.electrodes or recording.truth; if its driven values are sound, set recording.trust_driven = true.");
    }
    return data;
  }

  private Opened open(PlannedTrial trial, RecordingFiles files, boolean outside) {
    Setup.Fit fit = outside && files.fit == Setup.Fit.AS_NEEDED ? Setup.Fit.COVERAGE : files.fit;
    String body =
        fit + trial.values.canonical(key -> key.matches("(domain|background|electrodes)\\..*"));
    Pipeline model = trial.withBound(pipelines, body, () -> Pipeline.on(setup(trial, fit)));
    Pipeline asked = outside ? model : trial.withMethods(pipelines, model);
    List<Notice> told = Collections.synchronizedList(new ArrayList<>());
    boolean unfilled = trial.isUnfilled() && trial.needsWholeMatrix();
    Consumer<DeviceSettings> known =
        trial.protocol.stated()
            ? files.known.andThen(settings -> settings.patterns(trial.protocol.patterns()))
            : files.known;
    Analysis analysis =
        Analysis.forImages(asked, files.sources, known, told::add)
            .seeing(frame -> trial.seen(files.taken(frame), unfilled));
    analysis.pipeline();
    if (!outside && trial.reconstruction.isPresent()) {
      analysis.images(Part.REAL); // Tells what all the frames show.
    }
    return new Opened(analysis, List.copyOf(told));
  }

  /** The tank as the body of a recording. What the study fixes is not taken from the reference. */
  private Setup setup(PlannedTrial trial, Setup.Fit fit) {
    CaseValues values = trial.values;
    TankAndPhantom scene = trial.scene();
    boolean covered = values.has("electrodes.coverage");
    Setup body = Setup.of("the pixel mesh", () -> pixelModel(scene.tank()));
    if (!values.has("domain.file")
        && values.text("domain.shape", "disk").equals("disk")
        && !values.has("electrodes.width")
        && (!covered || fit == Setup.Fit.AS_NEEDED)) {
      body =
          Setup.disk()
              .electrodes(scene.electrodes())
              .meshed(mesher, Tanks.resolution(values, Disk.USUAL));
      if (values.has("electrodes.first") || values.has("electrodes.clockwise")) {
        double first = values.number("electrodes.first", Double.NaN);
        body = body.turned(first, values.flag("electrodes.clockwise"));
      }
      body = covered ? body.covering(values.number("electrodes.coverage")) : body;
    }
    return (scene.contact().equals(ElectrodeModel.SHUNT) ? body : body.contacts(scene.contact()))
        .fitting(fit);
  }

  private ModelFile pixelModel(Tank tank) {
    Mesh mesh = tank.pixelMesh(mesher);
    return new ModelFile(
        mesh,
        List.of(),
        tank instanceof OwnMesh own ? own.pixels().stimulation() : Optional.empty(),
        IntStream.range(0, mesh.cellCount()).mapToObj(tank.background(mesh)::at).toList());
  }
}
