package eit.lacuna.methods;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** All that a method declares of itself; each option gives a new one. */
public final class Description {
  private final String name;
  private final String help;
  private List<Parameter<?>> parameters = List.of();
  private List<Need> needs = List.of();
  private List<Offer> offers = List.of();
  private int mostElectrodes = Integer.MAX_VALUE;
  Function<Settings, String> quantity;
  Predicate<Settings> absolute = settings -> false;

  private Description(String name, String help) {
    this.name = name;
    this.help = help;
    this.quantity = settings -> name;
  }

  /**
   * A method with no parameters and no needs.
   *
   * @param name what users type; no other method of its kind may have it
   * @param help one line
   */
  public static Description of(String name, String help) {
    return new Description(name, help);
  }

  /** With these parameters. */
  public Description with(Parameter<?>... own) {
    return changed(copy -> copy.parameters = List.of(own));
  }

  /** With these needs. */
  public Description needing(Need... own) {
    return changed(copy -> copy.needs = List.of(own));
  }

  /** With these offers. */
  public Description offering(Offer... own) {
    return changed(copy -> copy.offers = List.of(own));
  }

  /** With a limit on the number of electrodes, beyond which it is refused. */
  public Description upTo(int electrodes) {
    return changed(copy -> copy.mostElectrodes = electrodes);
  }

  /** With a label for its images' colour bar, in place of its name. */
  public Description showing(Function<Settings, String> label) {
    return changed(copy -> copy.quantity = label);
  }

  /** With the settings under which its images show the conductivity itself, and not a change. */
  public Description absoluteIf(Predicate<Settings> test) {
    return changed(copy -> copy.absolute = test);
  }

  /** What users type. */
  public String name() {
    return name;
  }

  /** One line on what it does. */
  public String help() {
    return help;
  }

  /** Its parameters. */
  public List<Parameter<?>> parameters() {
    return parameters;
  }

  /** Its needs. */
  public List<Need> needs() {
    return needs;
  }

  /** Its offers. */
  public List<Offer> offers() {
    return offers;
  }

  /** The most electrodes that it takes. */
  public int mostElectrodes() {
    return mostElectrodes;
  }

  private Description changed(Consumer<Description> change) {
    var copy = new Description(name, help);
    copy.parameters = parameters;
    copy.needs = needs;
    copy.offers = offers;
    copy.mostElectrodes = mostElectrodes;
    copy.quantity = quantity;
    copy.absolute = absolute;
    change.accept(copy);
    return copy;
  }
}
