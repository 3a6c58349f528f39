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

  /** The built-in experiments and those of any other jar on the class path. */
  static Catalogue<Experiment> catalogue() {
    return Catalogue.load(Experiment.class, "experiment", Experiment::id);
  }

  /** The name that {@code --only} takes, and that of the report's file. */
  String id();

  /** When it runs without being named. */
  default Scope scope() {
    return Scope.ON_REQUEST;
  }

  /** Where the report goes, below the output folder. */
  default String page() {
    return "reports/" + id() + ".md";
  }

  /** Computes the results; the caller writes the files. */
  Report run(Workbench bench);
}
