package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.formats.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Both tables over random phantoms: the evidence that does not lean on the fitted inclusions. */
public final class RandomPhantomErrors extends NamedExperiment {
  public RandomPhantomErrors() {
    super("random-phantoms", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    var report = new Report("The tables over random phantoms").say("random-phantoms/intro");
    var data =
        new Table(
            "table",
            "method",
            "radius",
            "electrodes",
            "p10_percent",
            "median_percent",
            "p90_percent",
            "paper_percent");
    for (PaperExample example : PaperExample.all()) {

      List<Errors> draws =
          bench.map(
              "Random phantoms in " + example.dimension() + "D",
              example.randomPhantoms(),
              phantom -> Errors.ofPhantom(bench, example, phantom));
      int inside = 0;
      for (Cell cell : example.cells()) {
        Spread spread = Spread.of(draws, errors -> errors.percent(cell));
        data.add(example.table(), cell.key(), spread.cells(), cell.percent());
        inside += cell.percent() >= spread.low() && cell.percent() <= spread.high() ? 1 : 0;
      }
      report
          .text("## Table %s, seeds 1 to %s", example.table(), draws.size())
          .table(example.spreads(draws))
          .text(
              "The paper's value lies in that range in %s of %s cells. Its conclusions, phantom by phantom:",
              inside, example.cells().size())
          .table(conclusions(example, draws));
    }
    return report.data(id(), data);
  }

  private static Table conclusions(PaperExample example, List<Errors> draws) {
    Map<String, Predicate<Errors>> tests = new LinkedHashMap<>();
    List<Integer> counts = example.electrodeCounts();
    BiFunction<Completion, Completion, Predicate<Errors>> beats =
        (one, other) -> e -> counts.stream().allMatch(m -> e.percent(one, m) < e.percent(other, m));
    for (double radius : Completion.RADII) {
      Completion geometric = Completion.geometric(radius);
      tests.put(geometric + " beats linear at every m", beats.apply(geometric, Completion.LINEAR));
    }
    Completion middle = Completion.geometric(0.8);
    tests.put(
        "the error at r = 0.8 falls with every step in m",
        e ->
            IntStream.range(1, counts.size())
                .allMatch(
                    i -> e.percent(middle, counts.get(i)) < e.percent(middle, counts.get(i - 1))));
    tests.put(
        "r = 0.7 beats r = 0.9 at every m",
        beats.apply(Completion.geometric(0.7), Completion.geometric(0.9)));
    if (example.dimension() == 2) {
      tests.put("the error is under 1 % at m = 32, r = 0.8", e -> e.percent(middle, 32) < 1);
    } else {
      tests.put(
          "the error is under 3.75 % (1.5 × 2.5) at m = 84, r = 0.7",
          e -> e.percent(Completion.geometric(0.7), 84) < 3.75);
    }
    var table = new Table("conclusion", "holds for");
    tests.forEach(
        (name, test) ->
            table.add(name, draws.stream().filter(test).count() + " of " + draws.size()));
    return table;
  }
}
