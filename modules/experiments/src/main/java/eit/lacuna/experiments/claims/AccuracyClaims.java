package eit.lacuna.experiments.claims;

import static eit.lacuna.experiments.claims.Criterion.ALWAYS;
import static eit.lacuna.experiments.claims.Criterion.CLOSE;
import static eit.lacuna.experiments.claims.Criterion.FAR_BETTER;
import static eit.lacuna.experiments.claims.Criterion.MOSTLY;
import static eit.lacuna.experiments.claims.Criterion.SLOW;
import static eit.lacuna.experiments.claims.Criterion.UNDER_ONE;
import static eit.lacuna.experiments.claims.Criterion.WITHIN_AIM;

import eit.lacuna.experiments.Completion;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.Example;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Simulation;
import java.util.List;
import java.util.stream.IntStream;

/** What section 4 says of the interpolation errors. */
final class AccuracyClaims {
  private final Workbench bench;
  private final Example planar = Example.planar();
  private final Example solid = Example.solid();

  AccuracyClaims(Workbench bench) {
    this.bench = bench;
  }

  List<Claim> measure() {
    Errors disk = Errors.of(bench, planar);
    Errors cylinder = Errors.of(bench, solid);
    double order =
        Math.log(disk.percent(Completion.LINEAR, 16) / disk.percent(Completion.LINEAR, 40))
            / Math.log(40.0 / 16);
    double linearFactor =
        solid.cells().stream()
            .filter(cell -> !solid.isTabulated(cell))
            .mapToDouble(cylinder::factor)
            .max()
            .orElseThrow();
    double best = cylinder.percent(Completion.geometric(0.7), 84);
    return List.of(
        new Claim(
            "§3.3",
            "Linear interpolation converges, but slowly",
            "its order in m from 16 to 40",
            SLOW,
            order),
        new Claim(
            "Fig. 2",
            "Entries 24 to 27 lie on driven electrodes",
            "those of them that do not",
            Criterion.COUNT,
            (double)
                IntStream.range(23, 27)
                    .filter(i -> !KnownEntries.isDriven(24, i % 24, i / 24))
                    .count()),
        new Claim(
            "Fig. 2",
            "Geometric is far more precise than linear",
            "linear over geometric error at m = 24, r = 0.7",
            FAR_BETTER,
            disk.percent(Completion.LINEAR, 24) / disk.percent(Completion.geometric(0.7), 24)),
        new Claim(
            "Table 1",
            "The printed errors",
            "the held-out cells",
            WITHIN_AIM,
            worstHeldOut(planar, disk)),
        new Claim(
            "Table 1",
            "Geometric is superior to linear",
            "the 15 cells in which it is",
            ALWAYS,
            shareBetter(disk)),
        new Claim(
            "Table 1",
            "The error is under 1 % at m = 32, r = 0.8",
            "that held-out cell",
            UNDER_ONE,
            disk.percent(Completion.geometric(0.8), 32)),
        new Claim(
            "Table 2",
            "The printed errors",
            "the held-out cells",
            WITHIN_AIM,
            worstHeldOut(solid, cylinder)),
        new Claim(
            "§4, 3D",
            "Linear errors are near 40 %",
            "the worst factor to 40 %",
            CLOSE,
            linearFactor),
        new Claim(
            "§4, 3D",
            "Linear interpolation fails where pairs join two rings",
            "its squared error in the columns of those pairs and their neighbours, 9 of 72; the fitted inclusions lie far from them",
            MOSTLY,
            shareAtRingChanges()),
        new Claim(
            "§4, 3D",
            "3 × 28 electrodes give about 2.5 %",
            "the factor to 2.5 % at r = 0.7, held out",
            CLOSE,
            Math.max(best / 2.5, 2.5 / best)));
  }

  private static double worstHeldOut(Example example, Errors errors) {
    return example.cells().stream()
        .filter(cell -> !cell.fitted() && example.isTabulated(cell))
        .mapToDouble(cell -> errors.factor(cell) / example.aim(cell))
        .max()
        .orElseThrow();
  }

  private double shareBetter(Errors errors) {
    return planar.cells().stream()
        .filter(cell -> !cell.completion().equals(Completion.LINEAR))
        .mapToInt(
            cell ->
                errors.percent(cell) < errors.percent(Completion.LINEAR, cell.electrodes()) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private double shareAtRingChanges() {
    int m = solid.pictured();
    Simulation simulation = bench.simulation(solid.tank(m));
    MeasurementMatrix truth = simulation.difference(solid.phantom());
    MeasurementMatrix error =
        Completion.LINEAR.apply(simulation, truth.withoutDrivenEntries()).minus(truth);
    var near = MeasurementMatrix.of(m, (j, k) -> (k + 2) % (m / 3) < 3 ? error.get(j, k) : 0);
    return Math.pow(near.norm() / error.norm(), 2);
  }
}
