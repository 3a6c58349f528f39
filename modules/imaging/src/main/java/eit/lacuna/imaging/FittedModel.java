package eit.lacuna.imaging;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.DiskShape;
import eit.lacuna.acquisition.MisfitLimits;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.ReferenceFit;
import eit.lacuna.acquisition.ShapeFit;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.formats.Series;
import eit.lacuna.formats.UnifiedFile;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.methods.Offer;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A recording and the user's model, each fitted to the other by the reference. This is the only
 * place where that is done.
 *
 * @param recording in the units of the model; it has the gain, the misfit and the noise
 * @param model has the electrodes' size and the body's shape
 * @param isShared whether the model serves other recordings too
 */
record FittedModel(Recording recording, Model model, boolean isShared) {
  /** A stated coverage that is further off than this is warned of. */
  private static final double CONTRADICTED = 0.1;

  /** Opens a recording, and takes from its reference what the setup allows and the methods need. */
  static FittedModel of(
      Pipeline asked, Sources sources, DeviceSettings settings, boolean needsSize, Notices notes) {
    Model stated = withPlaces(asked.model, sources);
    Setup given = stated.setup();

    Progress progress = asked.options.progress;
    Function<Model, MeasurementMatrix> solve =
        model -> progress.during("Solving", model::forward).measurements();
    given.describe(
        settings, m -> progress.during("Solving", stated.with(m, OptionalDouble.empty())::forward));
    boolean absolute = asked.imager().isAbsolute();
    Recording read = Recording.open(sources, absolute ? settings.againstModel() : settings, notes);
    if (given.leavesOutlineOpen() && !absolute && read.referenceFit().isOfAChest()) {
      Model chest =
          stated
              .variant("chest", given.asAChest(notes))
              .with(read.electrodes(), OptionalDouble.empty());
      return new FittedModel(read.inUnitsOf(solve.apply(chest), notes), chest, true);
    }
    // Inclusions would pass for wide electrodes.
    if (absolute && given.leavesCoverageOpen()) {
      notes.add(ImageNotes.SMALL_ELECTRODES.of());
    }
    boolean fitsSize = !absolute && given.fitsCoverage(needsSize);
    OptionalDouble coverage = fitsSize ? read.referenceFit().coverage() : OptionalDouble.empty();
    coverage.ifPresent(share -> notes.add(ImageNotes.COVERAGE.of(share)));
    Model round = stated.with(read.electrodes(), coverage);
    Model model =
        given.fitsShape() && asked.imager().offers(Offer.INCLUSIONS)
            ? shaped(round, read, !given.leavesCoverageOpen(), notes)
            : round;
    if (absolute) {
      model = scaled(model, read.inUnitsOf(solve.apply(model), Notices.NONE).conductivityFactor());
    }
    boolean refits = model != round || coverage.isPresent() || given.fitsCoverage(false);
    return new FittedModel(
        refits ? read.inUnitsOf(solve.apply(model), notes) : read, model, model == round);
  }

  /** The body whose outline the reference's file gives by its electrodes' places, if it does. */
  private static Model withPlaces(Model asked, Sources sources) {
    if (!asked.setup().leavesOutlineOpen()) {
      return asked;
    }
    Path file =
        Series.expand(sources.reference().map(List::of).orElse(sources.data()), Notices.NONE)
            .get(0)
            .file();
    try {
      return UnifiedFile.read(file)
          .map(UnifiedFile::electrodes)
          // Some files only number their electrodes, and leave them all at 0.
          .filter(places -> Set.copyOf(places).size() > 1)
          .map(places -> asked.variant(places, asked.setup().through(file, places)))
          .orElse(asked);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    } catch (BadInputException e) {
      throw e.in(file);
    }
  }

  /** The disk bent into the shape that the reference shows, if it shows one. */
  private static Model shaped(Model round, Recording read, boolean statesCoverage, Notices notes) {
    double coverage = round.setup().coverage();
    Optional<ShapeFit> fit =
        read.reference().flatMap(reference -> ShapeFit.of(reference, coverage));
    if (fit.isEmpty()) {
      return round;
    }
    DiskShape shape = fit.get().shape();
    notes.add(
        ImageNotes.SHAPE.of(
            shape.roundness(),
            shape.largestShift(),
            shape.coverage,
            fit.get().before(),
            fit.get().after()));
    if (statesCoverage && Math.abs(shape.coverage - coverage) > CONTRADICTED) {
      notes.add(ImageNotes.OTHER_COVERAGE.of(shape.coverage, coverage));
    }
    return new Model(round.setup().shaped(shape));
  }

  /** The conductivity changes by one factor, in the body and in the contacts. */
  private static Model scaled(Model model, double factor) {
    ForwardModel plain = model.forward();
    ElectrodeModel contacts = plain.electrodeModel();
    return new Model(
        model.setup(),
        () ->
            ForwardModel.of(
                Conductivity.of(plain.mesh(), cell -> factor * plain.conductivity().at(cell)),
                new ElectrodeModel(contacts.contactImpedance() / factor, contacts.factors())));
  }

  /** The user's choices on this model. Recordings that share it share the prepared methods too. */
  Pipeline pipeline(Pipeline asked, Notices notes) {
    Progress progress = asked.options.progress;
    ForwardModel forward = progress.during("Solving", model::forward);
    progress.during("Sensitivity", model::mesh);
    ReferenceFit fit = recording.referenceFit();
    // The reference is judged on the other core meanwhile, and what that prepares is kept.
    Parallel.all(
        List.of(
            () -> progress.during("Summing over B", () -> model.sum(asked.options)),
            fit::hasSystematicErrors));
    Supplier<Pipeline> moved = () -> new Pipeline(model, asked.options).forDeviceOf(recording);
    List<Object> key = List.of(model, fit.hasSystematicErrors());
    Pipeline pipeline =
        isShared ? asked.onFittedModels.get(key, moved).forDeviceOf(recording) : moved.get();
    notes.add(ImageNotes.MODEL.of(pipeline.toString()));
    double tolerated =
        asked.imager().offers(Offer.INCLUSIONS) ? MisfitLimits.ROUGH : MisfitLimits.OTHER_BODY;
    if (forward.mesh().dimension() == 2 && fit.alternates()) {
      notes.add(ImageNotes.NOT_FLAT.of(fit.misfit()));
    } else if (fit.misfit() > tolerated) {
      notes.add(ImageNotes.MODEL_MISFITS.of(fit.misfit()));
    }
    DoubleSummaryStatistics range = forward.conductivity().range();
    if (range.getMin() != 1 || range.getMax() != 1) {
      notes.add(
          ImageNotes.BACKGROUND.of(
              range.getMin(), range.getMax() > range.getMin() ? range.getMax() : Double.NaN));
    }
    return pipeline;
  }
}
