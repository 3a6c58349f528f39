package eit.lacuna.imaging;

import eit.lacuna.acquisition.ReferenceFit;
import eit.lacuna.bayesian.Bayesian;
import eit.lacuna.completion.Geometric;
import eit.lacuna.definiteness.Monotonicity;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.linearized.Linearized;
import eit.lacuna.measurement.Channel;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Parameter;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a {@link Pipeline} was told; only {@link #changed} may write to one. */
final class Options {
  Optional<Bound> bound = Optional.empty();
  boolean tapered;

  /** Empty until the pipeline is told of a recording. */
  Optional<ReferenceFit> reference = Optional.empty();

  /** Empty for the device's own driven values. */
  Optional<Configured<Estimate>> completion = Optional.of(Configured.of(new Geometric()));

  Configured<Reconstruction> imager = Configured.of(new Monotonicity());
  boolean imagerStated;
  boolean completionStated;
  Optional<Region> imaged = Optional.empty();
  OptionalDouble delta = OptionalDouble.empty();
  OptionalDouble knownNoise = OptionalDouble.empty();
  Map<Channel, Double> channelNoise = Map.of();
  Progress progress = Progress.NONE;

  Options changed(Consumer<Options> change) {
    var copy = new Options();
    copy.bound = bound;
    copy.tapered = tapered;
    copy.reference = reference;
    copy.completion = completion;
    copy.imager = imager;
    copy.imagerStated = imagerStated;
    copy.completionStated = completionStated;
    copy.imaged = imaged;
    copy.delta = delta;
    copy.knownNoise = knownNoise;
    copy.progress = progress;
    copy.channelNoise = channelNoise;
    change.accept(copy);
    return copy;
  }

  /**
   * Gives a value to each method that has the parameter, or to the one that it names as
   * METHOD.NAME.
   */
  void set(String name, Object value) {
    int dot = name.lastIndexOf('.');
    String parameter = name.substring(dot + 1);
    Predicate<Configured<?>> takes =
        method ->
            method.has(parameter) && (dot < 0 || method.name().equals(name.substring(0, dot)));
    // The default is one of two methods, and a parameter of either decides.
    Configured<Reconstruction> other = Configured.of(new Linearized());
    if (!imagerStated && !takes.test(imager) && takes.test(other)) {
      image(other);
    }
    if (!takes.test(imager) && completion.filter(takes).isEmpty()) {
      List<Description> all =
          Stream.concat(Methods.completions().all().stream(), Methods.imagers().all().stream())
              .map(method -> method.description())
              .toList();
      List<String> owners =
          all.stream()
              .filter(
                  each -> each.parameters().stream().anyMatch(own -> own.name().equals(parameter)))
              .map(Description::name)
              .toList();
      throw new BadInputException(
          "the parameter '" + name + "'",
          "no method in use has it",
          owners.isEmpty()
              ? Names.suggest(
                  parameter,
                  all.stream()
                      .flatMap(each -> each.parameters().stream())
                      .map(Parameter::name)
                      .distinct()
                      .toList())
              : "Choose the method that it is for: " + String.join(" or ", owners) + ".");
    }
    completionStated |= completion.filter(takes).isPresent();
    completion = completion.map(own -> takes.test(own) ? own.with(parameter, value) : own);
    if (takes.test(imager)) {
      imager = imager.with(parameter, value);
      imagerStated = true;
    }
  }

  boolean referenceShows(Predicate<ReferenceFit> finding) {
    return reference.filter(finding).isPresent();
  }

  boolean hasSystematicErrors() {
    return referenceShows(ReferenceFit::hasSystematicErrors);
  }

  /** What every prepared method depends on. */
  List<Object> bodyKey() {
    return List.of(bound, tapered, hasSystematicErrors());
  }

  /** Chooses the method; one that sees the drift gets the completion that can find it. */
  void image(Configured<Reconstruction> method) {
    if (!completionStated && method.needs(Need.WHOLE_BODY) != imager.needs(Need.WHOLE_BODY)) {
      completion =
          Optional.of(
              Configured.of(method.needs(Need.WHOLE_BODY) ? new Bayesian() : new Geometric()));
    }
    imager = method;
    imagerStated = true;
  }

  void complete(Optional<Configured<Estimate>> method) {
    completion = method;
    completionStated = true;
  }

  /** Whether anything was chosen that only a method on the whole matrix would use. */
  boolean asksForTheTest() {
    return completionStated || delta.isPresent();
  }

  boolean needsWholeMatrix() {
    return imager.needs(Need.WHOLE_MATRIX);
  }
}
