package eit.lacuna.experiments;

/** An experiment whose ID and scope are given to its constructor. */
public abstract class NamedExperiment implements Experiment {
  private final String id;
  private final Scope scope;

  /** See {@link Experiment#id} and {@link Experiment#scope}. */
  protected NamedExperiment(String id, Scope scope) {
    this.id = id;
    this.scope = scope;
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final Scope scope() {
    return scope;
  }
}
