package eit.lacuna.imaging;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.formats.ModelFile;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A recording and the user's model, each fitted to the other: the gain, and the body's unknowns.
 */
final class FittedModel {
  /** In the units of the model. */
  final Recording recording;

  final Setup setup;
  private final Progress progress;
  private final Memo<List<Object>, ForwardModel> solutions = new Memo<>();

  /** For absolute imaging, the model at the conductivity that fits the data. */
  private final Optional<ForwardModel> scaled;

  FittedModel(
      Pipeline asked, Sources sources, DeviceSettings settings, boolean needsSize, Notices notes) {
    progress = asked.options.progress;
    Setup given =
        asked.model.setup.orElseThrow(
            () -> new IllegalArgumentException("an analysis needs a pipeline from Pipeline.on"));
    describe(given, settings);
    boolean absolute = asked.imager().isAbsolute();
    if (absolute) {
      settings.againstModel();
    }
    Recording read = Recording.open(sources, settings, notes);
    // Inclusions would pass for wide electrodes.
    if (absolute && given.leavesCoverageOpen()) {
      notes.add(ImageNotes.SMALL_ELECTRODES.of());
    }
    OptionalDouble share =
        needsSize && !absolute && given.leavesCoverageOpen()
            ? read.coverage()
            : OptionalDouble.empty();
    share.ifPresent(value -> notes.add(ImageNotes.COVERAGE.of(value)));
    Setup covered = share.isPresent() ? given.covering(share.getAsDouble()) : given;
    Optional<DiskShape> shape =
        BodyFit.of(read, covered, !given.leavesCoverageOpen(), asked.imager(), notes);
    setup = shape.map(covered::shaped).orElse(covered);
    scaled =
        absolute ? Optional.of(scaledTo(read, solve(setup, read.electrodes()))) : Optional.empty();
    recording =
        absolute || share.isPresent() || shape.isPresent()
            ? read.inUnitsOf(
                scaled.orElseGet(() -> solve(setup, read.electrodes())).measurements(), notes)
            : read;
  }

  /** It is solved when it is first needed. */
  ForwardModel solved() {
    return scaled.orElseGet(() -> solve(setup, recording.electrodes()));
  }

  /** Tells the reader what the reference should look like, as far as the user has said. */
  private void describe(Setup given, DeviceSettings settings) {
    given.electrodes().ifPresent(settings::electrodes);
    if (given.isComplete()) {
      int m =
          given.electrodes().orElseGet(() -> given.file().orElseThrow().mesh().electrodes().size());
      settings.body(solve(given, m));
      given.file().flatMap(ModelFile::stimulation).ifPresent(settings::stimulation);
    } else if (!given.isPlainDisk()) {
      settings.disk(m -> solve(given, m).measurements());
    }
  }

  private ForwardModel solve(Setup own, int m) {
    return solutions.get(
        List.of(own, m), () -> progress.during("Solving", own.electrodes(m)::solve));
  }

  /** The conductivity changes by one factor, in the body and in the contacts. */
  private ForwardModel scaledTo(Recording read, ForwardModel plain) {
    double factor = read.inUnitsOf(plain.measurements(), Notices.NONE).conductivityFactor();
    ElectrodeModel contacts = plain.electrodeModel();
    return progress.during(
        "Solving",
        () ->
            ForwardModel.of(
                Conductivity.of(plain.mesh(), cell -> factor * plain.conductivity().at(cell)),
                new ElectrodeModel(contacts.contactImpedance() / factor, contacts.factors())));
  }
}
