package eit.lacuna.methods;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A method with a value for each of its parameters.
 *
 * @param <R> its result for one frame
 */
public final class Configured<R> {
  private final Method<R> method;
  private final Description description;
  private final Settings settings;

  private Configured(Method<R> method, Settings settings) {
    this.method = method;
    this.description = method.description();
    this.settings = settings;
  }

  /** A method with its defaults. */
  public static <R> Configured<R> of(Method<R> method) {
    return new Configured<>(method, Settings.USUAL);
  }

  /** With a parameter's value, or its text; an unknown name or a wrong value is bad input. */
  public Configured<R> with(String parameter, Object value) {
    if (!has(parameter)) {
      throw new BadInputException(
          "the " + name() + " method",
          "it has no parameter '" + parameter + "'",
          Names.suggest(
              parameter, description.parameters().stream().map(Parameter::name).toList()));
    }
    var given = new HashMap<>(settings.given);
    given.put(parameter, value.toString());
    var changed = new Settings(given);
    description.parameters().forEach(changed::get); // Refuses a wrong value at once.
    return new Configured<>(method, changed);
  }

  /** Checks the method's needs, and prepares it; an unmet need or a missing value is bad input. */
  public Prepared<R> prepare(Problem problem) {
    List<String> missing =
        description.parameters().stream()
            .filter(this::isMissing)
            .map(each -> each.name() + "=" + each.usual())
            .toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          "the " + name() + " method",
          "it assumes nothing that you have not stated",
          "Set your own values for these parameters: " + String.join(", ", missing) + ".");
    }
    Needs.require(method, problem);
    return method.prepare(problem, settings);
  }

  /** The method itself. */
  public Method<R> method() {
    return method;
  }

  /** What users type. */
  public String name() {
    return description.name();
  }

  /** What its images show. */
  public String quantity() {
    return description.quantity().apply(settings);
  }

  /** Whether its images show the conductivity itself, so that a frame needs no reference. */
  public boolean isAbsolute() {
    return description.absolute().test(settings);
  }

  /** Whether it has a parameter of that name. */
  public boolean has(String parameter) {
    return description.parameters().stream().anyMatch(each -> each.name().equals(parameter));
  }

  /** Whether a parameter has been given a value, and does not merely have its default. */
  public boolean isGiven(String parameter) {
    return settings.given.containsKey(parameter);
  }

  private boolean isMissing(Parameter<?> parameter) {
    return parameter.isRequired() && !isGiven(parameter.name());
  }

  /** Whether it declares this need. */
  public boolean needs(Need need) {
    return description.needs().contains(need);
  }

  /** Whether it declares this offer. */
  public boolean offers(Offer offer) {
    return description.offers().contains(offer);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Configured<?> that
        && method.equals(that.method)
        && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The name and every parameter's value, defaults included. */
  @Override
  public String toString() {
    return description.parameters().stream()
        .filter(each -> !isMissing(each))
        .map(each -> " " + each.name() + "=" + settings.get(each))
        .collect(Collectors.joining("", name(), ""));
  }
}
