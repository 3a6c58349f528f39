package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How often the paper's test, after an interpolation, excludes a ball of the true inclusion. */
final class ExcludedBalls {
  private ExcludedBalls() {}

  static void addTo(Report report, Workbench bench) {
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
    Set<String> losing = new HashSet<>();
    for (int m : List.of(16, 24, 32)) {
      DiskTrials usual = DiskTrials.small(bench, m, 0.8, 0.001);
      List<Phantom> phantoms = new ArrayList<>(List.of(PaperExample.planar().phantom()));
      IntStream.range(0, 19).forEach(i -> phantoms.add(usual.disks(DiskTrials.FIRST_SEED + i, 2)));
      List<MeasurementMatrix> truths = Parallel.map(phantoms, usual.simulation());
      List<BallTest> tests =
          Parallel.map(phantoms, each -> BallTest.inside(each, usual.model(), 0.1));
      int balls = tests.stream().mapToInt(BallTest::size).sum();
      for (double radius : List.of(0.8, 0.9)) {
        for (double noise : List.of(1e-5, 0.001)) {
          DiskTrials body = DiskTrials.small(bench, m, radius, noise);
          List<String> cells = new ArrayList<>();
          for (String method : List.of("none", "linear", "geometric", "bayesian")) {
            Pipeline pipeline = body.tank().interpolation(method);
            IntFunction<Integer> excluded =
                i -> {
                  var v = pipeline.complete(body.observed(truths.get(i), method.equals("none")));
                  return tests.get(i).size()
                      - tests.get(i).passing(v, DiskTrials.SLACK * noise).size();
                };
            List<Integer> lost = bench.mapRange("Testing balls", 0, tests.size(), excluded);
            long spoilt = lost.stream().filter(count -> count > 0).count();
            double percent = 100.0 * lost.stream().mapToInt(Integer::intValue).sum() / balls;
            cells.add(spoilt == 0 ? "0" : Table.number(percent, 2) + " % (" + spoilt + ")");
            if (spoilt > 0) {
              losing.add(method);
            }
          }
          table.add(m, radius, 100 * noise, balls, cells);
        }
      }
    }
    report
        .say("certified/balls")
        .table(table)
        .conclude(!losing.isEmpty() && !losing.contains("none"), "certified/balls-lost");
  }
}
