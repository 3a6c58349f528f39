package eit.lacuna.methods;

import java.util.Map;

/** The values of a method's parameters; see {@link Configured#with}. */
public final class Settings {
  static final Settings USUAL = new Settings(Map.of());

  final Map<String, String> given;

  Settings(Map<String, String> given) {
    this.given = given;
  }

  /** The value that the user gave, or else the default. */
  public <T> T get(Parameter<T> parameter) {
    String text = given.get(parameter.name());
    return text == null ? parameter.usual() : parameter.parse(text);
  }
}
