package eit.lacuna.experiments;

import eit.lacuna.experiments.verification.Row;
import eit.lacuna.formats.Table;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Output;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import eit.lacuna.support.Resources;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What an experiment works with; it keeps meshes, caching and threads out of the experiment. */
public final class Workbench {
  private final Laboratory laboratory;
  private final Progress progress;
  private final Optional<Path> data;
  private final Memo<String, Report> reports = new Memo<>();
  private final Memo<List<Object>, Object> shared = new Memo<>();
  private final Map<String, Experiment> planned = new ConcurrentHashMap<>();

  /** A bench with a folder of device data, if the user gave one. */
  public Workbench(Laboratory laboratory, Progress progress, Optional<Path> data) {
    this.laboratory = laboratory;
    this.progress = progress;
    this.data = data;
  }

  /** The source of simulations. */
  public Laboratory laboratory() {
    return laboratory;
  }

  /** Where long work tells how far it is. */
  public Progress progress() {
    return progress;
  }

  /** The shared simulation of a tank in the shunt model. */
  public Simulation simulation(Tank tank) {
    return laboratory.simulation(tank);
  }

  /** Runs a job for every item, side by side and with progress; results keep the items' order. */
  public <T, R> List<R> map(String name, List<T> items, Function<? super T, R> job) {
    return Parallel.jobs(progress, name, items, job);
  }

  /** The same for so many consecutive numbers, such as seeds. */
  public <R> List<R> mapRange(String name, int first, int count, IntFunction<R> job) {
    return map(name, IntStream.range(first, first + count).boxed().toList(), job::apply);
  }

  /** A result that several experiments need: the first to ask for its type and key computes it. */
  public <T> T shared(Class<T> type, Object key, Supplier<T> computation) {
    return type.cast(shared.get(List.of(type, key), computation::get));
  }

  /** The report of an experiment, which is run at most once. */
  public Report report(Experiment experiment) {
    return reports.get(experiment.id(), () -> experiment.run(this));
  }

  /**
   * The rows of a long experiment's data file: from this bench if the experiment runs here, and
   * else as they were committed.
   */
  public List<Row> stored(String name) {
    Experiment own = planned.get(name);
    Table fresh = own == null ? null : report(own).data.get(name);
    return Row.parse(
        fresh != null ? fresh.toCsv() : Resources.text(Workbench.class, name + ".csv"));
  }

  /** A bench that shares nothing with this one but the place where progress is shown. */
  Workbench with(Mesher mesher) {
    return new Workbench(new Laboratory(mesher), progress, data);
  }

  /**
   * Runs experiments and writes their files below a folder, telling each file's path.
   *
   * @param force whether files that Lacuna did not write may be overwritten
   */
  public void publish(
      List<Experiment> experiments, Path folder, boolean force, Consumer<Path> written) {
    experiments.forEach(each -> output(folder, each, force).claim(List.of(each.page())));
    // Drawing keeps only one core busy, so a second experiment runs beside the first.
    each(
        experiments,
        experiment -> {
          Report report = report(experiment);
          try (Output output = output(folder, experiment, force)) {
            report.write(output, experiment.page());
            Output.publish(output);
          }
          report.paths(experiment.page()).map(folder::resolve).forEach(written);
          return report;
        });
  }

  /** Does some work for each of the experiments that the user has asked for, side by side. */
  <R> List<R> each(List<Experiment> experiments, Function<Experiment, R> work) {
    experiments.stream()
        .filter(each -> each.scope() == Experiment.Scope.LONG)
        .forEach(each -> planned.put(each.id(), each));
    return Parallel.jobs(Progress.NONE, "", experiments, work);
  }

  private static Output output(Path folder, Experiment experiment, boolean force) {
    return Output.folder(
        folder, "reports/.lacuna/" + experiment.id() + ".sha256", List.of(), force);
  }

  /** The folder given with {@code --data}; it is bad input if there is none. */
  public Path data() {
    return data.orElseThrow(
        () ->
            new BadInputException(
                "‹data›",
                "this experiment needs measurements that do not come with Lacuna",
                "Name their folder with ‹data› DIR; docs/checking.md says where to get them."));
  }
}
