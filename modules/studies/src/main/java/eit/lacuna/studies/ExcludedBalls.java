package eit.lacuna.studies;

import static eit.lacuna.studies.ProvenDisk.FEATURE;
import static eit.lacuna.studies.ProvenDisk.FIRST_SEED;
import static eit.lacuna.studies.ProvenDisk.NOISE;
import static eit.lacuna.studies.ProvenDisk.SLACK;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Phantom;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often the paper's test, after an interpolation, excludes a ball of the true inclusion. */
final class ExcludedBalls {
  private ExcludedBalls() {}

  static void addTo(Report report, Workbench bench) {
    List<Phantom> phantoms =
        Stream.concat(
                Stream.of(PaperExample.planar().phantom()),
                IntStream.range(FIRST_SEED, FIRST_SEED + 19)
                    .mapToObj(seed -> ProvenDisk.disks(new SplittableRandom(seed), 2)))
            .toList();
    List<String> methods = List.of("none", "linear", "geometric", "bayesian");
    var table =
        new Table(
            "electrodes",
            "bound",
            "noise (%)",
            "true balls",
            "whole matrix",
            "linear",
            "geometric",
            "Bayesian");
    boolean wholeKeepsAll = true;
    boolean someLost = false;
    for (int m : List.of(16, 24, 32)) {
      List<ProvenDisk> bodies =
          phantoms.stream().map(phantom -> ProvenDisk.of(bench, m, phantom)).toList();
      List<BallTest> tests =
          bodies.stream()
              .map(body -> BallTest.inside(body.phantom(), body.model(), FEATURE))
              .toList();
      int balls = tests.stream().mapToInt(BallTest::size).sum();
      for (double radius : List.of(0.8, 0.9)) {
        List<Pipeline> pipelines =
            methods.stream().map(bodies.get(0).within(radius)::interpolation).toList();
        for (double noise : List.of(1e-5, NOISE)) {
          List<String> cells = new ArrayList<>();
          for (Pipeline pipeline : pipelines) {
            boolean whole = pipeline.completion().isEmpty();
            IntFunction<Integer> excluded =
                i -> {
                  MeasurementMatrix v = pipeline.complete(bodies.get(i).observed(whole, noise));
                  return tests.get(i).size() - tests.get(i).passing(v, SLACK * noise).size();
                };
            List<Integer> lost = bench.mapRange("Testing balls", 0, bodies.size(), excluded);
            long spoilt = lost.stream().filter(count -> count > 0).count();
            double percent = 100.0 * lost.stream().mapToInt(Integer::intValue).sum() / balls;
            cells.add(spoilt == 0 ? "0" : Table.number(percent, 2) + " % (" + spoilt + ")");
            wholeKeepsAll &= !whole || spoilt == 0;
            someLost |= spoilt > 0;
          }
          table.add(m, radius, 100 * noise, balls, cells);
        }
      }
    }
    report
        .text(
            """
            ## How often the paper's test excludes a true ball

            The paper's phantom and 19 random ones, all of conductivity 2. A *true ball* has the radius 0.1, its centre on a lattice of spacing 0.02, and lies \
            in an inclusion. The test excludes it if its β is below ½, with δ the bound on the noise. A cell gives the share of the true balls that are excluded \
            after that interpolation and, in brackets, the number of phantoms that lose one.
            """)
        .table(table)
        .conclusion(
            wholeKeepsAll && someLost,
            "On the whole matrix the test keeps every true ball, as the theory says. After interpolation it can lose some. More noise raises δ, which can hide the error of the interpolation.");
  }
}
