package eit.lacuna.methods.internal;

import eit.lacuna.interpolation.BodyModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.interpolation.ProtocolInterpolator;
import eit.lacuna.interpolation.internal.Superseded;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.methods.CompletionMethod;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Method;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.reconstruction.ProtocolReconstructor;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.support.internal.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Turns methods that were written for the contracts of earlier releases into today's. */
@SuppressWarnings("deprecation")
public final class Released {
  private Released() {}

  /** The plug-ins that fill gaps. */
  public static List<CompletionMethod> completions() {
    return InterpolationMethod.catalogue().all().stream()
        .filter(old -> !(old instanceof Superseded))
        .<CompletionMethod>map(OldCompletion::new)
        .toList();
  }

  /** The plug-ins that make images. */
  public static List<ImagingMethod> imagers() {
    return ReconstructionMethod.catalogue().all().stream()
        .filter(old -> !(old instanceof ReleasedImager))
        .<ImagingMethod>map(OldImager::new)
        .toList();
  }

  /** Today's form of a way to fill gaps. */
  public static Configured<Estimate> of(InterpolationMethod old) {
    return old instanceof Superseded
        ? Methods.completion(old.name())
        : Configured.of(new OldCompletion(old));
  }

  /** Today's form of a way to make images. */
  public static Configured<Reconstruction> of(ReconstructionMethod old) {
    return Configured.of(new OldImager(old));
  }

  /** The earlier form of a way to make images: the one that it came from, if there is one. */
  public static ReconstructionMethod asReleased(Configured<Reconstruction> method) {
    if (method.method() instanceof OldImager adapter) {
      return adapter.old();
    }
    return ReconstructionMethod.catalogue().all().stream()
        .filter(
            old ->
                old instanceof ReleasedImager same
                    && same.current.toString().equals(method.toString()))
        .findFirst()
        .orElseGet(() -> new ReleasedImager(method) {});
  }

  /** The object whose code does a method's work. */
  public static Object origin(Method<?> method) {
    return method instanceof OldImager imager
        ? imager.old()
        : method instanceof OldCompletion completion ? completion.old() : method;
  }

  private record OldCompletion(InterpolationMethod old) implements CompletionMethod {
    @Override
    public Description description() {
      return Description.of(old.name(), "A plug-in.")
          .needing(
              only(
                  Need[]::new,
                  Map.of(
                      Need.BOUND, old.usesBound(), Need.ELECTRODE_SIZE, old.needsElectrodeSize())))
          .offering(only(Offer[]::new, Map.of(Offer.ERROR_BARS, old.estimatesItsError())));
    }

    @Override
    public Prepared<Estimate> prepare(Problem problem, Settings settings) {
      ProtocolInterpolator prepared = old.prepareWith(new Body(problem), problem.protocol());
      return (observed, context) -> prepared.estimate(observed);
    }
  }

  private record OldImager(ReconstructionMethod old) implements ImagingMethod {
    @Override
    public Description description() {
      boolean unsigned =
          old instanceof ReleasedImager own && own.current.offers(Offer.UNSIGNED_IMAGE);
      return Description.of(old.name(), "A plug-in.")
          .needing(
              only(
                  Need[]::new,
                  Map.of(
                      Need.WHOLE_MATRIX, old.needsCompleteMatrix(),
                      Need.ONE_SIGN, old.assumesOneSign(),
                      Need.ELECTRODE_SIZE, old.modelsTheDevice(),
                      Need.SOUND_DRIVEN_VALUES, old.modelsTheDevice())))
          .offering(
              only(
                  Offer[]::new,
                  Map.of(Offer.INCLUSIONS, old.findsInclusions(), Offer.UNSIGNED_IMAGE, unsigned)))
          .showing(settings -> old.quantity());
    }

    @Override
    public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
      if (old instanceof ReleasedImager own) {
        return own.current.prepare(problem);
      }
      ProtocolReconstructor prepared =
          old.prepareFor(problem.sensitivity(), problem.pixels(), problem.protocol());
      return (observed, context) -> {
        Reconstruction result =
            prepared.explain(observed, context.matrix(), context.noiseLevel(), context.progress());
        result.findings().stream()
            .flatMap(findings -> findings.doubts().stream())
            .forEach(doubt -> context.notes().accept(Wording.WARNING + doubt));
        return result;
      };
    }
  }

  private record Body(Problem problem) implements BodyModel {
    @Override
    public BoundSensitivity bound() {
      return problem.bound();
    }

    @Override
    public boolean isBoundGiven() {
      return problem.statedBound().isPresent();
    }

    @Override
    public boolean hasSystematicErrors() {
      return problem.hasSystematicErrors();
    }

    @Override
    public List<BodyModel.Patch> patches() {
      return Patchwork.of(problem).stream()
          .map(each -> new BodyModel.Patch(each.centre(), each.depth(), each.sensitivity()))
          .toList();
    }

    @Override
    public <T> Optional<T> unwrap(Class<T> type) {
      return Stream.of(problem.sensitivity(), problem)
          .filter(type::isInstance)
          .map(type::cast)
          .findFirst();
    }

    @Override
    public MeasurementMatrix drift() {
      return Completions.bodyOf(problem).drift();
    }
  }

  private static <T extends Comparable<T>> T[] only(
      IntFunction<T[]> array, Map<T, Boolean> answers) {
    return answers.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .sorted()
        .toArray(array);
  }
}
