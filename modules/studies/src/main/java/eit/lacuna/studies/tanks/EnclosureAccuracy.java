package eit.lacuna.studies.tanks;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** How well the enclosure method finds the convex hull of simulated inclusions. */
final class EnclosureAccuracy {
  private static final int PHANTOMS = 20;
  private static final int DIRECTIONS = 90;
  private static final List<String> MATRICES = List.of("none", "geometric", "bayesian");

  private EnclosureAccuracy() {}

  /** A section with a table by the number of electrodes and the noise. */
  static Report section(Workbench bench) {
    var table =
        new Table(
            "electrodes", "noise in %", "whole matrix", "geometric", "bayesian", "a fixed disk");
    for (int m : List.of(16, 32)) {
      Simulation simulation = bench.simulation(Disk.with(m));
      List<Pipeline> pipelines =
          MATRICES.stream()
              .map(name -> Pipeline.of(simulation).method("enclosure").interpolation(name))
              .toList();
      for (int percent : List.of(0, 3)) {
        List<List<Double>> overlaps =
            bench.mapRange(
                "Enclosure", 1, PHANTOMS, seed -> overlaps(simulation, pipelines, percent, seed));
        table.add(
            m,
            percent,
            IntStream.rangeClosed(0, MATRICES.size())
                .mapToObj(i -> Spread.of(overlaps, row -> row.get(i)))
                .toList());
      }
    }
    return new Report("What the enclosure method can find")
        .text(
            """
            The overlap of its hull with the true convex hull, for %d random phantoms of one to three conductive ellipses. The table has medians, and the 10th and 90th \
            percentiles in brackets. The last column is a guess that uses no data: the centred disk of radius 0.5. The method's theorem holds in the limit of \
            infinitely steep probes, which no finite number of electrodes can make. It tends to cut off the parts of the hull that hold little of the inclusions.
            """,
            PHANTOMS)
        .table(table)
        .data("enclosure", table);
  }

  /** With the true hull: of each pipeline's image, and then of the fixed disk. */
  private static List<Double> overlaps(
      Simulation simulation, List<Pipeline> pipelines, int percent, int seed) {
    Phantom phantom = RandomPhantoms.inDisk(seed);
    MeasurementMatrix v = new Noise(percent / 100.0, seed).addTo(simulation.difference(phantom));
    Observation all = Protocol.skip(v.electrodes(), 0, 0).observe(v);
    Mesh mesh = simulation.sensitivity().mesh();
    CellSet hull = hullOf(phantom, mesh);
    List<CellSet> found = new ArrayList<>();
    for (Pipeline each : pipelines) {
      found.add(each.image(each.completion().isEmpty() ? all : all.withoutDriven()).shown());
    }
    found.add(Region.ball(0.5).cells(mesh));
    return found.stream().map(cells -> mesh.overlap(cells, hull)).toList();
  }

  private static CellSet hullOf(Phantom phantom, Mesh mesh) {
    List<Point> inside =
        Region.where(phantom::contains).cells(mesh).stream().mapToObj(mesh::centroid).toList();
    List<Point> directions =
        IntStream.range(0, DIRECTIONS)
            .mapToDouble(i -> 2 * Math.PI * i / DIRECTIONS)
            .mapToObj(angle -> new Point(Math.cos(angle), Math.sin(angle), 0))
            .toList();
    double[] reaches =
        directions.stream()
            .mapToDouble(
                direction -> inside.stream().mapToDouble(direction::dot).max().orElseThrow())
            .toArray();
    return mesh.cellsWhere(
        cell ->
            IntStream.range(0, DIRECTIONS)
                .allMatch(i -> directions.get(i).dot(mesh.centroid(cell)) <= reaches[i]));
  }
}
