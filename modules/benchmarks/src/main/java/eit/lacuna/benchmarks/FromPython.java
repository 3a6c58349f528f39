package eit.lacuna.benchmarks;

import eit.lacuna.facade.Model;
import eit.lacuna.facade.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The Python package on the default disk, beside Java and SciPy. */
final class FromPython {
  private static final String PYTHON = "build/python/bin/python";
  private static final String SCRIPT = "modules/benchmarks/src/main/python/from_python.py";
  private static final int SOLVES = 1000;

  private FromPython() {}

  static void measure(Scorecard card) {
    Bench.announce("the Python package");
    double java = solveInJava();
    List<String> first = List.of(PYTHON, "-c", "import lacuna; lacuna.Model.disk(16).simulate()");
    double start = Processes.medianSeconds(9, () -> Processes.run(Map.of(), first));
    Map<String, Double> all =
        Processes.run(Map.of(), List.of(PYTHON, SCRIPT))
            .succeeded()
            .output()
            .lines()
            .map(line -> line.split(" ", -1))
            .collect(Collectors.toMap(words -> words[0], words -> Double.valueOf(words[1])));
    ToDoubleFunction<String> of = name -> all.getOrDefault(name, Double.NaN);
    double solve = of.applyAsDouble("solve");
    double jacobian = of.applyAsDouble("jacobian");
    card.atMost(
        "python-start", "Python: a process that imports lacuna and solves once (s)", start, 1.5);
    card.atMost("python-solve", "A further solve, m = 16, on 8,000 cells (ms)", 1e3 * solve, 10);
    card.atMost("python-java", "… over the time in Java", solve / java, 1.2);
    card.atLeast(
        "python-scipy",
        "… times faster than SciPy's sparse LU",
        of.applyAsDouble("peer-solve") / solve,
        2);
    card.atMost(
        "python-growth",
        "… peak memory after 10,000 more, over that before",
        of.applyAsDouble("growth"),
        1.05);
    card.note("python-jacobian", "A solve with its Jacobian (ms)", 1e3 * jacobian);
    card.atLeast(
        "python-jacobian-scipy",
        "… times faster than SciPy's",
        of.applyAsDouble("peer-jacobian") / jacobian,
        2);
    card.atMost(
        "python-error", "… relative distance from SciPy's", of.applyAsDouble("distance"), 1e-8);
  }

  /** The median, after as many solves to warm up. */
  private static double solveInJava() {
    Model model = Model.disk(16, new Settings());
    double[] sigma = Arrays.stream(model.centres()).mapToDouble(at -> 2 + at[0]).toArray();
    double[] seconds = new double[2 * SOLVES];
    for (int run = 0; run < seconds.length; run++) {
      long start = System.nanoTime();
      model.simulate(sigma);
      seconds[run] = 1e-9 * (System.nanoTime() - start);
    }
    return Arrays.stream(seconds).skip(SOLVES).sorted().toArray()[SOLVES / 2];
  }
}
