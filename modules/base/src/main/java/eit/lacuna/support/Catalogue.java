package eit.lacuna.support;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;

/** The implementations of a service on the class path, by name. */
public final class Catalogue<T> {
  private final String kind;
  private final Map<String, T> entries = new LinkedHashMap<>();

  private Catalogue(String kind) {
    this.kind = kind;
  }

  /**
   * Finds the implementations with {@link ServiceLoader}, users' own jars included.
   *
   * @param kind what messages call an implementation, such as "interpolation method"
   */
  public static <T> Catalogue<T> load(Class<T> service, String kind, Function<T, String> name) {
    var catalogue = new Catalogue<T>(kind);
    try {
      ServiceLoader.load(service, loaderOf(service))
          .forEach(entry -> catalogue.add(name.apply(entry), entry));
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          "META-INF/services/" + service.getName(),
          "a plug-in cannot be loaded (" + e.getMessage() + ")",
          "List public classes with a public no-argument constructor, built for this Java.");
    }
    return catalogue;
  }

  private void add(String name, T entry) {
    T rival = entries.putIfAbsent(name, entry);
    if (rival != null) {
      throw new BadInputException(
          entry.getClass().getName(),
          "the name '" + name + "' is taken by " + rival.getClass().getName(),
          "Give one of the two another name.");
    }
  }

  /** The implementation of that name; an unknown name is bad input. */
  public T named(String name) {
    T entry = entries.get(name);
    if (entry == null) {
      throw new BadInputException(
          "'" + name + "'", "there is no such " + kind, Names.suggest(name, names()));
    }
    return entry;
  }

  /** All names, in class-path order. */
  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** All implementations, in class-path order. */
  public List<T> all() {
    return List.copyOf(entries.values());
  }

  /** The thread's loader, unless that does not see Lacuna, as under MATLAB's javaaddpath. */
  private static ClassLoader loaderOf(Class<?> service) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      return Class.forName(service.getName(), false, context).equals(service)
          ? context
          : service.getClassLoader();
    } catch (ClassNotFoundException e) {
      return service.getClassLoader();
    }
  }
}
