package eit.lacuna.imaging;

import eit.lacuna.acquisition.Account;
import eit.lacuna.bayesian.Combined;
import eit.lacuna.definiteness.Monotonicity;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.linearized.Linearized;
import eit.lacuna.measurement.Channel;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Method;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Need;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a {@link Pipeline} was told; only {@link #changed} may write to one. */
final class Options implements Cloneable {
  Optional<Bound> bound = Optional.empty();

  /** The cells outside the usual bound in which a recording shows a change. */
  Optional<CellSet> beyond = Optional.empty();

  boolean tapered;
  boolean flawed;

  /** Empty until the pipeline is told of a recording. */
  Optional<Account> account = Optional.empty();

  /** Empty for the device's own driven values. */
  Optional<Configured<Estimate>> completion = Optional.of(Configured.of(new Combined()));

  Configured<Reconstruction> imager = Configured.of(new Linearized());
  boolean imagerStated;

  Optional<Region> imaged = Optional.empty();
  OptionalDouble delta = OptionalDouble.empty();
  OptionalDouble knownNoise = OptionalDouble.empty();
  Map<Channel, Double> channelNoise = Map.of();
  Progress progress = Progress.NONE;

  Options changed(Consumer<Options> change) {
    try {
      var copy = (Options) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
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
    // With no method named, a parameter of the default or of the paper's test decides between them.
    Configured<Reconstruction> usual = Configured.of(new Linearized());
    if (!imagerStated && takes.test(usual)) {
      imager = usual;
    } else if (takes.test(Configured.of(new Monotonicity()))
        || completion.filter(takes).isPresent()) {
      askForTheTest();
    }
    if (!takes.test(imager) && completion.filter(takes).isEmpty()) {
      throw unused(name, parameter);
    }

    completion = completion.map(own -> takes.test(own) ? own.with(parameter, value) : own);
    if (takes.test(imager)) {
      imager = imager.with(parameter, value);
      imagerStated = true;
    }
  }

  private static BadInputException unused(String name, String parameter) {
    Set<String> known = new LinkedHashSet<>();
    List<String> owners = new ArrayList<>();
    for (Method<?> method :
        Stream.<Method<?>>concat(
                Methods.completions().all().stream(), Methods.imagers().all().stream())
            .toList()) {
      method.description().parameters().forEach(each -> known.add(each.name()));
      if (Configured.of(method).has(parameter)) {
        owners.add(method.description().name());
      }
    }
    return new BadInputException(
        "the parameter '" + name + "'",
        "no method in use has it",
        owners.isEmpty()
            ? Names.suggest(parameter, List.copyOf(known))
            : "Choose the method that it is for: " + String.join(" or ", owners) + ".");
  }

  void image(Configured<Reconstruction> method) {
    imager = method;
    imagerStated = true;
  }

  void complete(Optional<Configured<Estimate>> method) {
    completion = method;

    askForTheTest();
  }

  /**
   * A choice that the linearised method has no use for means the paper's test, unless one is named.
   */
  void askForTheTest() {
    if (!imagerStated) {
      imager = Configured.of(new Monotonicity());
    }
  }

  boolean needsWholeMatrix() {
    return imager.needs(Need.WHOLE_MATRIX);
  }
}
