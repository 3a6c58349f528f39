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
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Figure 2: true and interpolated voltages. */
public final class FigureTwo extends NamedExperiment {
  private static final int ELECTRODES = 24;
  private static final String ENTRY = "entry of V, column by column";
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
    List<Integer> filled =
        SHOWN.stream()
            .filter(
                n -> KnownEntries.isDriven(ELECTRODES, (n - 1) % ELECTRODES, (n - 1) / ELECTRODES))
            .toList();
    LinePlot voltages =
        new LinePlot("(a) The first 50 voltages", ENTRY, "voltage change V, in 0.001 model units")
            .add("true", LinePlot.Style.POINTS, SHOWN, n -> n, n -> 1000 * entry(truth, n))
            .add("linear", LinePlot.Style.DASHED, SHOWN, n -> n, n -> 1000 * entry(linear, n))
            .add(
                "geometric, r = 0.7",
                LinePlot.Style.SOLID,
                SHOWN,
                n -> n,
                n -> 1000 * entry(geometric, n))
            .inBlack();
    ToDoubleBiFunction<MeasurementMatrix, Integer> error =
        (matrix, n) -> 100 * Math.abs(entry(matrix, n) / entry(truth, n) - 1);
    LinePlot errors =
        new LinePlot(
                "(b) The error of each interpolated entry", ENTRY, "error in % of the true value")
            .logarithmicY()
            .add("true", LinePlot.Style.SOLID, List.<Integer>of(), n -> n, n -> 0)
            .add(
                "linear",
                LinePlot.Style.POINTS,
                filled,
                n -> n,
                n -> error.applyAsDouble(linear, n))
            .add(
                "geometric, r = 0.7",
                LinePlot.Style.POINTS,
                filled,
                n -> n,
                n -> error.applyAsDouble(geometric, n))
            .inBlack();
    var each =
        new Table(
            "interpolated entry", "true value", "linear: error in %", "geometric: error in %");
    for (int n : filled) {
      each.add(
          n, entry(truth, n), error.applyAsDouble(linear, n), error.applyAsDouble(geometric, n));
      Stream.of(voltages, errors)
          .forEach(plot -> plot.between(0, SHOWN.size() + 1).shade(n - 0.5, n + 0.5));
    }
    return new Report("Figure 2: true and interpolated voltages")
        .figure(
            "paper-figures/figure-2.png",
            () -> new Figure(List.of(voltages, errors), 1, Figure.COLUMN, 340))
        .text(
            """
            The disk has 24 electrodes, and there is no noise. The entries of V are numbered down one column after another. The shaded ones lie on electrodes that carry current, \
            so they are interpolated; all others are measured, and both methods keep them. Panel (a) has the symbols of the paper's caption: black circles for the true values, a red dashed line for linear interpolation and a black line for geometric interpolation. \
            Panel (b) is ours, and shows the errors that are too small to see in (a), in per cent of each true value.
            """)
        .table(each)
        .data(id(), table);
  }

  private static double entry(MeasurementMatrix matrix, int number) {
    return matrix.get((number - 1) % ELECTRODES, (number - 1) / ELECTRODES);
  }
}
