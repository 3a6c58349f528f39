package eit.lacuna.studies;

import static eit.lacuna.studies.ProvenDisk.FIRST_SEED;
import static eit.lacuna.studies.ProvenDisk.NOISE;
import static eit.lacuna.studies.ProvenDisk.RADIUS;

import eit.lacuna.certified.Proof;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** What is proven of random phantoms, with and without driven values. */
final class ProvenRandomDisks {
  private static final int PHANTOMS = 36;

  /** Areas are in per cent of the disk, and errors in per cent of ‖V‖. */
  private record Trial(
      int seed,
      int m,
      boolean conductive,
      double inclusion,
      double without,
      double with,
      double halfWidths,
      double error,
      double provenError,
      boolean holds) {}

  private ProvenRandomDisks() {}

  static void addTo(Report report, Workbench bench) {
    List<Trial> trials =
        bench.mapRange("Random disks", FIRST_SEED, PHANTOMS, seed -> trial(bench, seed));
    var data =
        new Table(
            "seed",
            "electrodes",
            "sign",
            "inclusion_percent",
            "region_percent",
            "whole_region_percent",
            "half_widths_percent",
            "geometric_error_percent",
            "proven_error_percent");
    for (Trial t : trials) {
      String sign = t.conductive ? "conductive" : "resistive";
      data.add(
          t.seed, t.m, sign, t.inclusion, t.without, t.with, t.halfWidths, t.error, t.provenError);
    }
    var table =
        new Table(
            "phantoms",
            "count",
            "true area",
            "proven area",
            "over that from the whole matrix",
            "largest such ratio",
            "half-widths, median",
            "half-widths, largest",
            "the paper's error, median",
            "its proven bound, median");
    for (boolean conductive : List.of(true, false)) {
      for (int m : List.of(24, 32, 40)) {
        addRow(
            table,
            (conductive ? "conductive" : "resistive") + ", m = " + m,
            trials.stream().filter(t -> t.conductive == conductive && t.m == m).toList());
      }
    }
    addRow(table, "all", trials);
    report
        .text(
            """
            ## Random disks

            Each phantom has one to three disks with radii from 0.1 to 0.22 inside the radius 0.75, and a contrast drawn from the assumed range. \
            No setting of the search was chosen on these. Areas are means. The *half-widths* are the norm of half of upper − lower over the entries that \
            were not measured. They and the errors are in per cent of ‖V‖.
            """)
        .table(table)
        .conclusion(
            trials.stream().allMatch(Trial::holds),
            "In all %s, with and without driven values, the region holds the inclusion and every entry lies within its bounds.",
            trials.size())
        .text(
            "The resistive range is too wide for [the coupling of both limits](../../docs/certificates.md#the-search). So with 24 or 32 electrodes a resistive inclusion near the edge of B can leave the missing entries wide open.")
        .data("certified-disks", data);
  }

  private static void addRow(Table table, String name, List<Trial> trials) {
    Function<ToDoubleFunction<Trial>, double[]> all =
        figure -> trials.stream().mapToDouble(figure).toArray();
    table.add(
        name,
        trials.size(),
        StatUtils.mean(all.apply(Trial::inclusion)),
        StatUtils.mean(all.apply(Trial::without)),
        StatUtils.sum(all.apply(Trial::without)) / StatUtils.sum(all.apply(Trial::with)),
        StatUtils.max(all.apply(t -> t.without / t.with)),
        StatUtils.percentile(all.apply(Trial::halfWidths), 50),
        StatUtils.max(all.apply(Trial::halfWidths)),
        StatUtils.percentile(all.apply(Trial::error), 50),
        StatUtils.percentile(all.apply(Trial::provenError), 50));
  }

  private static Trial trial(Workbench bench, int seed) {
    int m = 24 + 8 * (seed % 3);
    var random = new SplittableRandom(seed);
    double contrast =
        seed % 2 == 0 ? random.nextDouble(2, 3) : 0.5 * StrictMath.pow(0.02, random.nextDouble());
    ProvenDisk body = ProvenDisk.of(bench, m, ProvenDisk.disks(random, contrast));
    Proof without = body.proof(false, NOISE);
    Proof with = body.proof(true, NOISE);
    MeasurementMatrix filled = body.within(RADIUS).complete(body.observed(false, NOISE));
    MeasurementMatrix width = without.upper().minus(without.lower());
    double missing =
        Matrix.of(m, m, (j, k) -> KnownEntries.isDriven(m, j, k) ? width.get(j, k) / 2 : 0)
            .frobeniusNorm();
    return new Trial(
        seed,
        m,
        body.isConductive(),
        body.percent(body.inclusion()),
        body.percent(without.region()),
        body.percent(with.region()),
        100 * missing / body.truth().norm(),
        100 * filled.relativeErrorTo(body.truth()),
        100 * without.errorOf(filled),
        holds(without, body) && holds(with, body));
  }

  private static boolean holds(Proof proof, ProvenDisk body) {
    int m = body.truth().electrodes();
    Matrix above = body.truth().minus(proof.lower()).values();
    Matrix below = proof.upper().minus(body.truth()).values();
    return body.inclusion().stream().allMatch(proof.region()::contains)
        && IntStream.range(0, m * m)
            .allMatch(at -> above.get(at / m, at % m) >= 0 && below.get(at / m, at % m) >= 0);
  }
}
