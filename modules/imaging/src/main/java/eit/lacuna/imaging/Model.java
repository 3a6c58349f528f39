package eit.lacuna.imaging;

import eit.lacuna.acquisition.Account;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Problem;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Memo;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A reference model that is solved when it is first needed; pipelines that derive from one another
 * share it.
 */
final class Model {
  final Object name;
  private final Optional<Simulation> simulation;
  private final Optional<Setup> setup;
  private final Supplier<ForwardModel> solver;
  private final Supplier<Problem> problem;
  private final Lazy<ForwardModel> forward = new Lazy<>();
  private final Lazy<Bound> usual = new Lazy<>();
  private final Memo<List<Object>, Model> variants = new Memo<>();

  /** The model of which this one is the finer twin. */
  private Optional<Model> coarse = Optional.empty();

  /** On a tank's pixel mesh, or on another that has been solved. */
  Model(Object name, Supplier<Problem> problem, Optional<Simulation> simulation) {
    this.name = name;
    this.problem = problem;
    this.simulation = simulation;
    setup = Optional.empty();
    solver = () -> problem.get().reference().solve();
  }

  /** On a user's body. */
  Model(Setup body) {
    this(body, body::solve);
  }

  /** The same, with another way to solve it. */
  Model(Setup body, Supplier<ForwardModel> solver) {
    var kept = new Lazy<Problem>();
    this.solver = solver;
    name = body;
    problem = () -> kept.get(() -> Problem.of(Sensitivity.of(forward())));
    simulation = Optional.empty();
    setup = Optional.of(body);
  }

  Setup setup() {
    return setup.orElseThrow(
        () -> new IllegalArgumentException("an analysis needs a pipeline from Pipeline.on"));
  }

  /** This model, or its twin on the other mesh if the options' method calls for that. */
  Model suiting(Options options) {
    Model base = coarse.orElse(this);
    return options.imager.needs(Need.FINE_MESH)
        ? base.variants.get(List.of(), base::refined)
        : base;
  }

  private Model refined() {
    Optional<Model> twin = setup.flatMap(Setup::refined).map(Model::new);
    if (simulation.isPresent() && mesh().dimension() == 2) {
      var kept = new Lazy<Problem>();
      twin =
          Optional.of(
              new Model(name, () -> kept.get(() -> emptyTank(simulation.get())), simulation));
    }
    twin.ifPresent(fine -> fine.coarse = Optional.of(this));
    return twin.orElse(this);
  }

  private static Problem emptyTank(Simulation tank) {
    return Problem.of(
        Sensitivity.of(
            ForwardModel.of(
                tank.conductivity(Phantom.EMPTY), tank.sensitivity().reference().electrodes())));
  }

  /** On another body, which all recordings share that give the same key. */
  Model variant(Object key, Supplier<Setup> body) {
    return variants.get(List.of(key), () -> new Model(body.get()));
  }

  ForwardModel forward() {
    return forward.get(solver);
  }

  Mesh mesh() {
    return problem.get().mesh();
  }

  Bound bound(Options options) {
    Bound own = options.bound.orElseGet(() -> usual.get(() -> Bound.usualFor(mesh())));
    return options.beyond.map(own::with).orElse(own);
  }

  /** What the options make of it. A method that needs the whole matrix images only the bound. */
  Problem problem(Options options) {
    return problem
        .get()
        .within(bound(options).region(), options.bound.isPresent())
        .tapered(options.tapered)
        .doubting(doubts(options))
        .withNoise(options.channelNoise)
        .imaging(
            options.imaged.orElseGet(
                () -> keepsToBound(options) ? bound(options).imaged() : Region.everywhere()));
  }

  Set<Problem.Doubt> doubts(Options options) {
    Set<Problem.Doubt> doubts = EnumSet.noneOf(Problem.Doubt.class);
    if (options.flawed || options.account.filter(Account::hasSystematicErrors).isPresent()) {
      doubts.add(Problem.Doubt.SYSTEMATIC_ERRORS);
    }
    if (options.account.filter(Account::isOfAnotherBody).isPresent()) {
      doubts.add(Problem.Doubt.ANOTHER_BODY);
    }
    if (options.account.filter(own -> !own.hasReference()).isPresent()
        && setup.filter(Setup::leavesOutlineOpen).isPresent()) {
      doubts.add(Problem.Doubt.OPEN_OUTLINE);
      if (setup().coverage().isEmpty()) {
        doubts.add(Problem.Doubt.ELECTRODE_SIZE);
      }
    }
    return doubts;
  }

  /** What a problem depends on, but for its pixels and its noise. */
  List<Object> problemKey(Options options) {
    return List.of(options.bound, options.beyond, options.tapered, doubts(options));
  }

  /** S_B; a fault is put down to the mesh. */
  BoundSensitivity sum(Options options) {
    return naming(name, () -> problem(options).bound());
  }

  /** Does work whose faults are put down to a place. */
  static <T> T naming(Object place, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw e.in(place);
    }
  }

  private boolean keepsToBound(Options options) {
    return options.needsWholeMatrix()
        && (!options.imager.needs(Need.WHOLE_BODY)
            || options.bound.isPresent()
            || mesh().dimension() == 3);
  }
}
