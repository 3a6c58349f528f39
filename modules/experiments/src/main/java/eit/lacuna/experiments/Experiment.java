package eit.lacuna.experiments;

import eit.lacuna.support.Catalogue;
import java.util.ServiceLoader;

/** One table, figure or report of {@code lacuna reproduce}; found by {@link ServiceLoader}. */
public interface Experiment {
  /** When an experiment runs without being named. */
  enum Scope {
    /** In every reproduction. */
    QUICK,
    /** With {@code --all}. */
    LONG,
    /** Never, for example because it needs data that does not come with Lacuna. */
    ON_REQUEST
  }

  /**
   * The built-in experiments and those of any other jar on the class path.
   *
   * @return the implementations by name
   * @throws eit.lacuna.support.BadInputException if a plug-in cannot be loaded, or two have one
   *     name
   */
  static Catalogue<Experiment> catalogue() {
    return Catalogue.load(Experiment.class, "experiment", Experiment::id);
  }

  /**
   * The name that {@code --only} takes, and that of the report's file.
   *
   * @return a word that no other experiment has, fit for a file's name
   */
  String id();

  /**
   * When it runs without being named.
   *
   * @return {@link Scope#ON_REQUEST} unless it is overridden
   */
  default Scope scope() {
    return Scope.ON_REQUEST;
  }

  /**
   * Where the report goes, below the output folder.
   *
   * @return a relative path; {@code reports/ID.md} unless it is overridden
   */
  default String page() {
    return "reports/" + id() + ".md";
  }

  /**
   * Computes the results; the caller writes the files.
   *
   * @param bench gives simulations, threads and the user's data folder
   * @return the page with its tables and figures
   * @throws eit.lacuna.support.BadInputException if Gmsh fails, or needed data is missing
   */
  Report run(Workbench bench);
}
