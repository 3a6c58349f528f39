package eit.lacuna.experiments.claims;

import static eit.lacuna.experiments.verification.Criterion.ALWAYS;
import static eit.lacuna.experiments.verification.Criterion.LIKE_IMAGE;
import static eit.lacuna.experiments.verification.Criterion.LIMIT;
import static eit.lacuna.experiments.verification.Criterion.ROUGH_IMAGE;
import static eit.lacuna.experiments.verification.Criterion.SAME_IMAGE;

import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Indicator;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Reconstructions;
import eit.lacuna.experiments.paper.Reconstructions.Image;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** What the paper says of the monotonicity images. */
final class ImageClaims {
  private static final int LINEAR = 4;
  private static final int ZEROS = 5;

  private final Workbench bench;
  private final PaperExample planar = PaperExample.planar();
  private final PaperExample solid = PaperExample.solid();
  private final Simulation cylinder;
  private final CellSet hull;

  ImageClaims(Workbench bench) {
    this.bench = bench;
    cylinder = bench.simulation(solid.tank(solid.pictured()));
    Mesh mesh = cylinder.sensitivity().mesh();
    Predicate<Point> inHull = solid.phantom().convexHull();
    hull =
        CellSet.of(
            solid.imaged().cells(mesh).stream().filter(cell -> inHull.test(mesh.centroid(cell))));
  }

  List<Claim> measure() {
    List<Claim> claims = new ArrayList<>();
    UnaryOperator<MeasurementMatrix> zeros = v -> v.withoutDrivenEntries().zeroFilled();
    claims.add(
        new Claim(
                "§2.3",
                "β vanishes outside the inclusions as m grows",
                "the median β outside over that inside, at m = 40 relative to m = 8",
                LIMIT,
                outsideOverInside(40, v -> v) / outsideOverInside(8, v -> v))
            .against(outsideOverInside(40, zeros) / outsideOverInside(8, zeros)));
    Simulation disk = bench.simulation(planar.tank(planar.pictured()));
    List<Boolean> beatsLinear = new ArrayList<>();
    for (double level : Reconstructions.NOISE_LEVELS) {
      var noise = new Noise(level, Reconstructions.SEED);
      List<Image> row =
          Reconstructions.withZeros(disk, planar.phantom(), noise, Indicator.of(planar, disk, 0));
      claims.add(
          new Claim(
                  "Fig. 3",
                  "Interpolated values can replace measured ones at δ = "
                      + Table.number(100 * level, 3)
                      + " %",
                  "the worst overlap of a geometric image with the full one",
                  LIKE_IMAGE,
                  worstGeometric(row, Image::withFull))
              .against(row.get(ZEROS).withFull()));
      row.subList(1, LINEAR)
          .forEach(image -> beatsLinear.add(image.withFull() > row.get(LINEAR).withFull()));
    }
    claims.add(
        new Claim(
                "Fig. 3",
                "Geometric interpolation gives a closer image than linear",
                "the share of the six geometric images that overlap the full one more than the linear image does",
                ALWAYS,
                Collections.frequency(beatsLinear, true) / (double) beatsLinear.size())
            .uncounted());
    Indicator onTetrahedra = Indicator.of(solid, cylinder, 0);
    claims.addAll(inCylinder("β on tetrahedra", onTetrahedra));
    Indicator onEqualPixels = Indicator.of(solid, cylinder, Indicator.EQUAL_PIXELS);
    inCylinder("β on equal pixels", onEqualPixels).forEach(each -> claims.add(each.uncounted()));
    inCylinder("β × volume", onTetrahedra::timesVolume)
        .forEach(each -> claims.add(each.uncounted()));
    return claims;
  }

  private List<Claim> inCylinder(String variant, Indicator indicator) {
    var noise = new Noise(1e-3, Reconstructions.SEED);
    List<Image> row = Reconstructions.withZeros(cylinder, solid.phantom(), noise, indicator);
    Image zeros = row.get(ZEROS);
    return List.of(
        new Claim(
                "Fig. 5",
                "The method works well on geometrically interpolated data: " + variant,
                "the worst overlap with the truth, over that of the full matrix",
                LIKE_IMAGE,
                worstGeometric(row, Image::withTruth) / row.get(0).withTruth())
            .against(zeros.withTruth() / row.get(0).withTruth()),
        new Claim(
                "Fig. 5",
                "Almost indistinguishable from the full matrix: " + variant,
                "the worst overlap of a geometric image with the full one",
                SAME_IMAGE,
                worstGeometric(row, Image::withFull))
            .against(zeros.withFull()),
        new Claim(
                "Fig. 5",
                "Linear interpolation gives a very rough convex hull: " + variant,
                "its overlap with the inclusions' convex hull",
                ROUGH_IMAGE,
                overlapWithHull(row.get(LINEAR).beta()))
            .against(overlapWithHull(zeros.beta())));
  }

  private static double worstGeometric(List<Image> row, ToDoubleFunction<Image> value) {
    return row.subList(1, 4).stream().mapToDouble(value).min().orElseThrow();
  }

  private double outsideOverInside(int m, UnaryOperator<MeasurementMatrix> data) {
    Simulation simulation = bench.simulation(planar.tank(m));
    Phantom phantom = planar.phantom();
    MeasurementMatrix v = simulation.difference(phantom);
    PixelImage beta = Indicator.of(planar, simulation, 0).beta(data.apply(v), 1e-6);
    CellSet inside = Region.where(phantom::contains).cells(beta.mesh());
    ToDoubleFunction<IntPredicate> median =
        among ->
            Spread.of(beta.pixels().stream().filter(among).mapToObj(beta::at).toList()).median();
    return median.applyAsDouble(cell -> !inside.contains(cell))
        / median.applyAsDouble(inside::contains);
  }

  private double overlapWithHull(PixelImage image) {
    return image.mesh().overlap(image.above(MonotonicityIndicator.THRESHOLD), hull);
  }
}
