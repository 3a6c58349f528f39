package eit.lacuna.imaging;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Prepared;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A frame's way through a pipeline: completion, δ, image. Each is prepared once for a protocol. */
final class PreparedSteps {
  private final Model model;
  private final Options options;
  private final Optional<GapFiller> filler;
  private final PreparedByProtocol<Prepared<Reconstruction>> imagers;
  private final PreparedByProtocol<Boolean> blind;

  /**
   * Keeps what earlier stages on this model have prepared, as far as the options leave it valid.
   */
  PreparedSteps(Model model, Options options, @Nullable PreparedSteps earlier) {
    this.model = model;
    this.options = options;
    PreparedSteps valid =
        earlier != null && model.problemKey(earlier.options).equals(model.problemKey(options))
            ? earlier
            : null;
    filler =
        valid != null && valid.options.completion.equals(options.completion)
            ? valid.filler
            : options.completion.map(this::filler);
    imagers =
        valid != null
                && valid.options.imager.equals(options.imager)
                && valid.options.imaged.equals(options.imaged)
                && valid.options.channelNoise.equals(options.channelNoise)
            ? valid.imagers
            : new PreparedByProtocol<>(protocol -> prepare(options.imager, protocol));
    blind = earlier != null ? earlier.blind : new PreparedByProtocol<>(Protocol::hasBlindSymmetry);
  }

  private GapFiller filler(Configured<Estimate> method) {
    return new GapFiller(method, () -> model.sum(options), protocol -> prepare(method, protocol));
  }

  private <R> Prepared<R> prepare(Configured<R> method, Protocol protocol) {
    if (method.needs(Need.BOUND)) {
      model.sum(options); // Names the mesh if the bound is empty.
    }
    return method.prepare(model.problem(options).under(protocol));
  }

  Estimate estimate(Observation observed, Notices notes) {
    return filler
        .map(
            each ->
                each.estimate(
                    observed, new Context(Optional.empty(), 0, 0, notes, options.progress)))
        .orElseGet(() -> Estimate.of(GapFiller.asMeasured(observed)));
  }

  /** Tells what the protocol cannot see and, of a completed frame, what the completion cost. */
  void assess(Observation observed, Optional<Estimate> whole, Notices notes) {
    if (blind.get(observed.protocol())) {
      notes.add(ImageNotes.SYMMETRY.of());
    }
    whole.ifPresent(estimate -> filler.ifPresent(each -> each.assess(observed, estimate, notes)));
  }

  FrameImage image(Observation observed, Optional<Estimate> completed) {
    List<Notice> notes = new ArrayList<>();
    boolean isNeeded = options.needsWholeMatrix();
    Estimate whole =
        isNeeded
            ? completed.orElseGet(() -> estimate(observed, notes::add))
            : Estimate.of(observed.knownEntries().zeroFilled());
    // A drift of the background is no change inside the bound, so only some methods see it.
    Estimate local = whole.withoutDrift();
    MeasurementMatrix matrix = (options.imager.needs(Need.WHOLE_BODY) ? whole : local).matrix();
    Optional<Estimate> judged = isNeeded ? Optional.of(local) : Optional.empty();
    assess(observed, judged, notes::add);
    Quality quality = Quality.of(observed, judged);
    DoubleSupplier gain =
        () ->
            isNeeded && filler.isPresent() ? filler.get().noiseGain(observed.protocol(), whole) : 1;
    double noise = options.delta.orElseGet(() -> quality.noise(options.knownNoise, gain));
    double delta = options.delta.orElseGet(() -> quality.delta(noise));

    var context = new Context(Optional.of(matrix), delta, noise, notes::add, options.progress);
    Reconstruction result = imagers.get(observed.protocol()).apply(observed, context);
    return new FrameImage(
        result.pixels(),
        options.imager,
        delta,
        quality,
        List.copyOf(notes),
        result.findings(),
        observed,
        isNeeded ? Optional.of(matrix) : Optional.empty());
  }
}
