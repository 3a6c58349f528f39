package eit.lacuna.studies;

import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Proof;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.Certifier;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A simulated tank, with what is assumed of the random disks in it.
 *
 * @param tank has the model and the bound
 * @param simulation gives a phantom's true matrix
 * @param reach the radius inside which the disks lie
 * @param noise what is added, as a share of the values' norm
 */
record DiskTrials(
    String name,
    Pipeline tank,
    Function<Phantom, MeasurementMatrix> simulation,
    double reach,
    double noise,
    Assumptions conductive,
    Assumptions resistive) {
  /** The search's settings were chosen on other phantoms than those of these seeds. */
  static final int FIRST_SEED = 1001;

  /** The bound on the noise, over the noise that is added, for {@link #small}. */
  static final double SLACK = 1.5;

  /** Areas are in per cent of the disk, and errors in per cent of ‖V‖. */
  record Outcome(
      int seed,
      double inclusion,
      double region,
      double wholeRegion,
      double least,
      double greatest,
      double halfWidths,
      double error,
      double provenError,
      boolean holds) {
    boolean isConductive() {
      return seed % 2 == 0;
    }
  }

  /** Sixteen wide electrodes round metal or plastic, with data from a mesh that follows it. */
  static DiskTrials wide(Workbench bench, String name, double slenderness) {
    Setup body = Setup.disk().electrodes(16).covering(0.4545);
    return new DiskTrials(
        name,
        Pipeline.on(body.meshed(bench.laboratory().mesher(), Disk.USUAL)).bound(Bound.radius(0.9)),
        bench.simulation(Disk.with(16).covering(0.4545))::difference,
        0.8,
        0.01,
        new Assumptions(100, 1e4, 0.02, 0.15, slenderness, 0),
        new Assumptions(0.01, 1e-4, 0.02, 0.15, slenderness, 0));
  }

  /** Small electrodes, with data from the model's own mesh. */
  static DiskTrials small(Workbench bench, int m, double bound, double noise) {
    Sensitivity model = bench.simulation(Disk.with(m)).sensitivity();
    ForwardModel before = model.reference().solve();
    Mesh mesh = model.mesh();
    return new DiskTrials(
        m + " small",
        Pipeline.of("the disk", model).bound(Bound.radius(bound)),
        phantom ->
            before
                .at(Conductivity.of(mesh, cell -> phantom.conductivityAt(mesh.centroid(cell))))
                .measurements()
                .minus(before.measurements()),
        0.75,
        noise,
        new Assumptions(2, 3, SLACK * noise, 0.1),
        new Assumptions(0.5, 0.01, SLACK * noise, 0.1));
  }

  /** One to three disks that lie apart, each up to 0.1 larger than a feature. */
  Phantom disks(int seed, double contrast) {
    var random = new SplittableRandom(seed);
    List<Inclusion> disks = new ArrayList<>();
    while (disks.size() < 1 + seed % 3) {
      double radius = random.nextDouble(conductive.feature(), conductive.feature() + 0.1);
      double x = random.nextDouble(-1, 1);
      double y = random.nextDouble(-1, 1);
      disks.add(new Inclusion(Shape.Ellipse.disk(x, y, radius), contrast));
      if (Math.hypot(x, y) + radius >= reach || new Phantom(disks).clearance() <= 0.15) {
        disks.remove(disks.size() - 1);
      }
    }
    return new Phantom(disks);
  }

  Observation observed(MeasurementMatrix truth, boolean driven) {
    int m = truth.electrodes();
    Protocol protocol = driven ? Protocol.skip(m, 0, 0) : Protocol.adjacent(m);
    Matrix values = Matrix.of(new double[][] {protocol.valuesOf(truth)});
    return Observation.of(protocol, new Noise(noise, 1).addToValues(values).row(0));
  }

  Sensitivity model() {
    return tank.method("certified").problem().sensitivity();
  }

  double percent(CellSet cells) {
    return 100 * model().mesh().volumeOf(cells) / Math.PI;
  }

  /** Proves what it can of a seed's disks, without driven values and with them. */
  Outcome outcome(int seed) {
    Assumptions assumed = seed % 2 == 0 ? conductive : resistive;
    Phantom phantom = disks(seed, Math.sqrt(assumed.weakest() * assumed.strongest()));
    MeasurementMatrix truth = simulation.apply(phantom);
    CellSet inclusion = Region.where(phantom::contains).cells(model().mesh());
    Proof without = Certifier.prove(tank, observed(truth, false), assumed);
    Proof with = Certifier.prove(tank, observed(truth, true), assumed);
    MeasurementMatrix filled = tank.interpolation("geometric").complete(observed(truth, false));
    MeasurementMatrix width = without.upper().minus(without.lower());
    return new Outcome(
        seed,
        percent(inclusion),
        percent(without.region()),
        percent(with.region()),
        100 * without.leastSize() / Math.PI,
        100 * without.greatestSize() / Math.PI,
        50 * width.minus(width.withoutDrivenEntries().zeroFilled()).norm() / truth.norm(),
        100 * filled.relativeErrorTo(truth),
        100 * without.errorOf(filled),
        holds(without, inclusion, truth) && holds(with, inclusion, truth));
  }

  private boolean holds(Proof proof, CellSet inclusion, MeasurementMatrix truth) {
    double area = percent(inclusion) * Math.PI / 100;
    return inclusion.stream().allMatch(proof.region()::contains)
        && proof.leastSize() <= area
        && area <= proof.greatestSize()
        && Stream.of(truth.minus(proof.lower()), proof.upper().minus(truth))
            .flatMap(room -> Stream.of(room.values().toArray()))
            .flatMapToDouble(Arrays::stream)
            .allMatch(gap -> gap >= 0);
  }
}
