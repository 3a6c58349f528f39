package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Completion;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.LinePlot;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Simulation;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Figure 2: true and interpolated voltages. */
public final class FigureTwo extends NamedExperiment {
  private static final int ELECTRODES = 24;
  private static final List<Integer> SHOWN = IntStream.rangeClosed(1, 50).boxed().toList();

  public FigureTwo() {
    super("figure-2", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.planar();
    Simulation simulation = bench.simulation(example.tank(ELECTRODES));
    MeasurementMatrix truth = simulation.difference(example.phantom());
    MeasurementMatrix linear = Completion.LINEAR.apply(simulation, truth.withoutDrivenEntries());
    MeasurementMatrix geometric =
        Completion.geometric(0.7).apply(simulation, truth.withoutDrivenEntries());

    var table = new Table("entry", "true", "linear", "geometric");
    SHOWN.forEach(n -> table.add(n, entry(truth, n), entry(linear, n), entry(geometric, n)));
    LinePlot plot =
        new LinePlot(
                "The first 50 voltages, m = 24",
                "entry of V, column by column",
                "voltage difference × 1000")
            .add("true", LinePlot.Style.POINTS, SHOWN, n -> n, n -> 1000 * entry(truth, n))
            .add("linear", LinePlot.Style.DASHED, SHOWN, n -> n, n -> 1000 * entry(linear, n))
            .add(
                "geometric, r = 0.7",
                LinePlot.Style.SOLID,
                SHOWN,
                n -> n,
                n -> 1000 * entry(geometric, n));
    return new Report("Figure 2: true and interpolated voltages")
        .figure("paper-figures/figure-2.png", () -> new Figure(List.of(plot), 1, 960, 400))
        .text(
            "Entries %s lie on electrodes that carry current and are interpolated.",
            SHOWN.stream()
                .filter(
                    n ->
                        KnownEntries.isDriven(
                            ELECTRODES, (n - 1) % ELECTRODES, (n - 1) / ELECTRODES))
                .map(String::valueOf)
                .collect(Collectors.joining(", ")))
        .data(id(), table);
  }

  private static double entry(MeasurementMatrix matrix, int number) {
    return matrix.get((number - 1) % ELECTRODES, (number - 1) / ELECTRODES);
  }
}
