package eit.lacuna.methods;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * All that a method declares of itself. Start with {@link #of}; each option gives a new one.
 *
 * @param name what users type; no other method of its kind may have it
 * @param help one line on what it does
 */
public record Description(
    String name,
    String help,
    List<Parameter<?>> parameters,
    List<Need> needs,
    List<Offer> offers,
    int mostElectrodes,
    Function<Settings, String> quantity,
    Predicate<Settings> absolute) {
  /** A method with no parameters and no needs. */
  public static Description of(String name, String help) {
    return new Description(
        name, help, List.of(), List.of(), List.of(), Integer.MAX_VALUE, any -> name, any -> false);
  }

  /** With these parameters. */
  public Description with(Parameter<?>... own) {
    return new Description(
        name, help, List.of(own), needs, offers, mostElectrodes, quantity, absolute);
  }

  /** With these needs. */
  public Description needing(Need... own) {
    return new Description(
        name, help, parameters, List.of(own), offers, mostElectrodes, quantity, absolute);
  }

  /** With these offers. */
  public Description offering(Offer... own) {
    return new Description(
        name, help, parameters, needs, List.of(own), mostElectrodes, quantity, absolute);
  }

  /** With a limit on the number of electrodes, beyond which it is refused. */
  public Description upTo(int electrodes) {
    return new Description(name, help, parameters, needs, offers, electrodes, quantity, absolute);
  }

  /** With a label for its images' colour bar, in place of its name. */
  public Description showing(Function<Settings, String> label) {
    return new Description(name, help, parameters, needs, offers, mostElectrodes, label, absolute);
  }

  /** With the settings under which its images show the conductivity itself, and not a change. */
  public Description absoluteIf(Predicate<Settings> test) {
    return new Description(name, help, parameters, needs, offers, mostElectrodes, quantity, test);
  }
}
