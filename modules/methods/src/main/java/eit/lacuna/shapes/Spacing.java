package eit.lacuna.shapes;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The part of the prior that keeps blobs inside the wall and off each other, as residuals.
 *
 * <p>Without it, two blobs of opposite sign can grow into each other, where they cancel.
 */
final class Spacing {
  /** A blob's halo is half faded this far outside its edge, over twice the width. */
  private static final double GAP = 0.03;

  private static final double WIDTH = 0.05;

  /** A residual of 1 is the overlap of two halos, or a halo's share of the wall, over these. */
  private static final double OVERLAP = 0.0025;

  private static final double CONTACT = 0.03;

  private final Domain domain;
  private final List<Blob> blobs;
  private final List<double[]> halos;

  /** One for each blob against each earlier one, and then against the wall. */
  final double[] residuals;

  Spacing(Domain domain, List<Blob> blobs) {
    this.domain = domain;
    this.blobs = blobs;
    halos = blobs.stream().map(blob -> halo(blob, domain.sites)).toList();
    DoubleStream.Builder all = DoubleStream.builder();
    for (int a = 0; a < blobs.size(); a++) {
      for (int b = 0; b < a; b++) {
        all.add(
            integral(domain.sites, MathArrays.ebeMultiply(halos.get(a), halos.get(b))) / OVERLAP);
      }
      all.add(integral(domain.wall, halo(blobs.get(a), domain.wall)) / CONTACT);
    }
    residuals = all.build().toArray();
  }

  /** A row per residual, and a column per parameter. */
  Matrix jacobian() {
    int each = blobs.get(0).size();
    double[][] rows = new double[residuals.length][each * blobs.size()];
    for (int a = 0, row = 0; a < blobs.size(); a++, row++) {
      for (int b = 0; b < a; b++, row++) {
        double[] first = halos.get(a);
        double[] second = halos.get(b);
        addDerivative(a, domain.sites, i -> second[i] / OVERLAP, rows[row]);
        addDerivative(b, domain.sites, i -> first[i] / OVERLAP, rows[row]);
      }
      addDerivative(a, domain.wall, i -> 1 / CONTACT, rows[row]);
    }
    return Matrix.of(rows);
  }

  private void addDerivative(
      int index, List<Domain.Sample> samples, IntToDoubleFunction weight, double[] row) {
    Blob blob = blobs.get(index);
    for (int i = 0; i < samples.size(); i++) {
      Point point = samples.get(i).point();
      double slope = weight.applyAsDouble(i) == 0 ? 0 : Ramp.slope(depth(blob, point));
      if (slope > 0) {
        double factor =
            weight.applyAsDouble(i) * samples.get(i).weight() * slope * blob.radius / WIDTH;
        double level = blob.level(point);
        double[] gradient = blob.levelGradient(point);
        for (int p = 0; p < gradient.length; p++) {
          row[index * gradient.length + p] += factor * (gradient[p] + level * blob.growth(p));
        }
      }
    }
  }

  private static double[] halo(Blob blob, List<Domain.Sample> samples) {
    double[] halo = new double[samples.size()];
    Arrays.setAll(halo, i -> Ramp.at(depth(blob, samples.get(i).point())));
    return halo;
  }

  private static double depth(Blob blob, Point point) {
    return blob.mayReach(point, GAP + WIDTH) ? (blob.level(point) * blob.radius + GAP) / WIDTH : -1;
  }

  private static double integral(List<Domain.Sample> samples, double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += samples.get(i).weight() * values[i];
    }
    return sum;
  }
}
