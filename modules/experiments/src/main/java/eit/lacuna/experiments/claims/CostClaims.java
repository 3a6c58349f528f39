package eit.lacuna.experiments.claims;

import eit.lacuna.experiments.Experiment;
import eit.lacuna.experiments.verification.Criterion;
import eit.lacuna.experiments.verification.Row;
import eit.lacuna.support.Resources;
import java.util.List;

/**
 * The claims on cost. Timing cannot be repeated exactly, so these read what {@code make bench}
 * stored.
 */
final class CostClaims {
  private CostClaims() {}

  static List<Claim> measure() {
    return List.of(
        growth("S_B costs O(r m²): growth in m", "sum-growth", 2),
        new Claim(
            "Rem. 3.6",
            "S_B costs O(r m²): growth in r",
            "the exponent in the number r of pixels, from 1,000 to 64,000 at m = 32, minus 1",
            Criterion.COST,
            stored("sum-pixel-growth") - 1),
        growth("Preparing the interpolation costs O(m³)", "preparation-growth", 3),
        growth("A prepared frame costs O(m²)", "frame-growth", 2),
        new Claim(
            "Rem. 3.6",
            "The method suits real-time imaging",
            "interpolation and β at m = 32 on 6,000 pixels",
            Criterion.REAL_TIME,
            stored("frame-rate")));
  }

  private static Claim growth(String statement, String id, int exponent) {
    return new Claim(
        "Rem. 3.6",
        statement,
        "the exponent in m from 16 to 256, minus " + exponent,
        Criterion.COST,
        stored(id) - exponent);
  }

  private static double stored(String id) {
    List<Row> rows = Row.parse(Resources.text(Experiment.class, "performance.csv"));
    return rows.stream()
        .filter(row -> row.text("id").equals(id))
        .findFirst()
        .orElseThrow()
        .number("value");
  }
}
