package eit.lacuna.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest {
  private static final int M = 16;
  private static final Mesh FINE = TestMeshes.disk(M, 56, 8);
  private static final Sensitivity MODEL =
      Bodies.sensitivity(TestMeshes.disk(M, 24, 8), ElectrodeModel.SHUNT);
  private static final Protocol ADJACENT = Protocol.adjacent(M);
  private static final Point LEFT = new Point(-0.4, 0.25, 0);
  private static final Point RIGHT = new Point(0.35, -0.35, 0);
  private static final double RADIUS = 0.25;

  private static MeasurementMatrix pair(double contrast) {
    return Bodies.difference(
        FINE,
        point ->
            point.distanceTo(LEFT) < RADIUS
                ? contrast
                : point.distanceTo(RIGHT) < RADIUS ? 1 / contrast : 1);
  }

  /** The warnings about the last fit. */
  private static final List<Notice> DOUBTS = new ArrayList<>();

  private static Reconstruction fit(Sensitivity model, Protocol protocol, double[] values) {
    DOUBTS.clear();
    return Methods.imager("shapes")
        .prepare(Problem.of(model).under(protocol))
        .apply(
            Observation.of(protocol, values),
            new Context(Optional.empty(), 0, 0, DOUBTS::add, Progress.NONE));
  }

  private static Findings find(Protocol protocol, double[] values) {
    return fit(MODEL, protocol, values).findings().orElseThrow();
  }

  private static double[] noisy(double[] values, double deviation, long seed) {
    var random = new Random(seed);
    return Arrays.stream(values).map(value -> value + deviation * random.nextGaussian()).toArray();
  }

  private static void assertFindsThePair(Findings found, double leastOverlap) {
    assertThat(found.inclusions()).hasSize(2);
    assertThat(DOUBTS).isEmpty();
    Map.of(Findings.CONDUCTIVE, LEFT, Findings.RESISTIVE, RIGHT)
        .forEach(
            (label, centre) ->
                assertThat(
                        FINE.overlap(
                            Region.where(point -> found.labels().applyAsInt(point) == label)
                                .cells(FINE),
                            Region.where(point -> point.distanceTo(centre) < RADIUS).cells(FINE)))
                    .isGreaterThan(leastOverlap));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 1000})
  void findsBothSignsAtAnyContrast(double contrast) {
    Findings found = find(ADJACENT, noisy(ADJACENT.valuesOf(pair(contrast)), 2e-6, 1));
    assertFindsThePair(found, 0.85);
    assertThat(found.faultyChannels()).isEmpty();
    assertThat(found.inclusions())
        .allSatisfy(
            each ->
                assertThat(Math.abs(Math.log(each.conductivity())))
                    .isBetween(contrast == 2 ? 0.5 : 3, contrast == 2 ? 1.0 : 5));
  }

  @Test
  void takesAnotherProtocolWithGaps() {
    Protocol protocol =
        Protocol.skip(M, 4, 0)
            .withoutDriven()
            .where(channel -> IntStream.range(0, 3).noneMatch(channel::uses));
    assertFindsThePair(find(protocol, noisy(protocol.valuesOf(pair(1000)), 1e-5, 2)), 0.8);
  }

  @Test
  void eightElectrodesAreEnoughForOneInclusion() {
    Protocol protocol = Protocol.adjacent(8);
    double[] values =
        protocol.valuesOf(
            Bodies.difference(
                TestMeshes.disk(8, 40, 8), point -> point.distanceTo(LEFT) < RADIUS ? 2 : 1));
    assertThat(
            fit(
                    Bodies.sensitivity(TestMeshes.disk(8, 24, 8), ElectrodeModel.SHUNT),
                    protocol,
                    values)
                .findings()
                .orElseThrow()
                .inclusions())
        .singleElement()
        .satisfies(found -> assertThat(found.centre().distanceTo(LEFT)).isLessThan(0.03));
  }

  /** A change of 1 % along the wall is faint in the measured values, but not in the driven ones. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1.01})
  void theFittedMatrixHoldsAChangeAlongTheWall(double wall) {
    Mesh mesh = MODEL.mesh();
    MeasurementMatrix truth =
        Bodies.difference(
            mesh,
            point -> point.distanceTo(LEFT) < RADIUS ? 0.001 : point.norm() > 0.96 ? wall : 1);
    MeasurementMatrix inside =
        Bodies.difference(mesh, point -> point.distanceTo(LEFT) < RADIUS ? 0.001 : 1);

    Estimate found =
        new FittedMatrix(Problem.of(MODEL).under(ADJACENT)).of(ADJACENT.observe(truth), 1);

    assertThat(found.matrix().relativeErrorTo(truth))
        .isLessThan(0.03 + inside.relativeErrorTo(truth) / 3);
  }

  @Test
  void reportsADriftAndAFaultyChannel() {
    Matrix reference = MODEL.derivative(cell -> -1);
    var drifted =
        new MeasurementMatrix(pair(1000).values().plus(reference).times(1 / 1.05).minus(reference));
    double[] values = noisy(ADJACENT.valuesOf(drifted), 1e-5, 3);
    double[] wild = noisy(values, 3e-3, 4);
    Arrays.setAll(
        values,
        i ->
            ADJACENT.channels().get(i).weights().equals(ElectrodePattern.pair(4, 5))
                ? wild[i]
                : values[i]);
    Findings found = find(ADJACENT, values);
    assertFindsThePair(found, 0.85);
    assertThat(found.drift()).isCloseTo(0.05, within(0.005));
    assertThat(found.faultyChannels()).containsExactly("5/6");
  }

  @Test
  void waterAloneHasNoInclusion() {
    assertThat(find(ADJACENT, new double[ADJACENT.size()]).inclusions()).isEmpty();
    for (int seed = 1; seed <= 12; seed++) {
      double[] drift =
          ADJACENT.valuesOf(
              new MeasurementMatrix(MODEL.derivative(cell -> 1).times(seed % 2 * 0.03)));
      assertThat(find(ADJACENT, noisy(drift, Math.pow(10, -2 - seed % 6), seed)).inclusions())
          .as("seed " + seed)
          .isEmpty();
    }
  }

  @Test
  void dataThatNoInclusionsExplainIsDoubted() {
    find(ADJACENT, MathArrays.scale(300, ADJACENT.valuesOf(pair(1000))));
    assertThat(DOUBTS).isNotEmpty();
  }

  @Test
  void theImageDoesNotDependOnTheThreads() {
    double[] values = noisy(ADJACENT.valuesOf(pair(10)), 1e-5, 5);
    List<List<Double>> images = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      PixelImage image = Parallel.onThreads(threads, () -> fit(MODEL, ADJACENT, values).pixels());
      images.add(image.pixels().stream().mapToObj(image::at).toList());
    }
    assertThat(images.get(0)).isEqualTo(images.get(1)).anyMatch(value -> value > 0.5);
  }

  @Test
  void findsABallInACubeAndRefusesWhatItCannotDo() {
    Mesh cube = TestMeshes.box(3, M, new Random(1));
    var centre = new Point(0.25, -0.2, 0.1);
    Sensitivity model = Bodies.sensitivity(cube, ElectrodeModel.SHUNT);
    Findings found =
        fit(
                model,
                ADJACENT,
                ADJACENT.valuesOf(
                    Bodies.difference(cube, point -> point.distanceTo(centre) < 0.4 ? 0.01 : 1)))
            .findings()
            .orElseThrow();
    assertThat(found.inclusions().get(0).conductivity()).isLessThan(1);
    assertThat(found.inclusions().get(0).centre().distanceTo(centre)).isLessThan(0.1);
    assertThatThrownBy(
            () ->
                Methods.imager("shapes")
                    .prepare(
                        Problem.of(
                            Bodies.sensitivity(TestMeshes.disk(80, 10, 8), ElectrodeModel.SHUNT))))
        .hasMessageContaining("limit of 72");
    assertThatThrownBy(
            () ->
                Shapes.emptyScene(
                    Problem.of(model)
                        .under(
                            ADJACENT.where(
                                channel -> IntStream.range(0, 11).noneMatch(channel::uses)))))
        .hasMessageContaining("too few");
  }

  /** Two disks, seen by a device with uneven gains, a drift and 3 % of noise. */
  @Test
  void placesAndAreasLieWithinTwoErrorBarsThatAreNotTooWide() {
    Matrix reference = MODEL.derivative(cell -> -1);
    List<Double> misses = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      var random = new Random(seed);
      double turn = 2 * Math.PI * random.nextDouble();
      List<Point> centres =
          Stream.of(turn, turn + 2 + 2 * random.nextDouble())
              .map(
                  a ->
                      new Point(Math.cos(a), Math.sin(a), 0).times(0.4 + 0.2 * random.nextDouble()))
              .toList();
      double radius = 0.12 + 0.1 * random.nextDouble();
      Matrix change =
          Bodies.difference(
                  FINE,
                  at ->
                      at.distanceTo(centres.get(0)) < radius
                          ? 100
                          : at.distanceTo(centres.get(1)) < radius ? 0.01 : 1)
              .values();
      Matrix drifted =
          change.plus(reference).times(1 + 0.02 * random.nextGaussian()).minus(reference);
      double[] gains = random.doubles(2 * M, 0.97, 1.03).toArray();
      double[] values =
          ADJACENT.valuesOf(
              MeasurementMatrix.of(M, (j, k) -> gains[j] * gains[M + k] * drifted.get(j, k)));
      double noise = 0.03 * MathArrays.safeNorm(values) / Math.sqrt(values.length);
      List<Findings.Inclusion> found = find(ADJACENT, noisy(values, noise, seed)).inclusions();

      assertThat(found).hasSize(2);
      for (Findings.Inclusion each : found) {
        Point centre = centres.get(each.conductivity() > 1 ? 0 : 1);
        CellSet cells = Region.where(at -> at.distanceTo(centre) < radius).cells(FINE);
        double area = cells.stream().mapToDouble(FINE::volume).sum();
        misses.add(Math.abs(each.centre().x() - centre.x()) / each.centreError().x());
        misses.add(Math.abs(each.centre().y() - centre.y()) / each.centreError().y());
        misses.add(Math.abs(each.volume() - area) / each.volumeError());
        assertThat(each.probability()).isGreaterThan(0.99);
      }
    }
    Collections.sort(misses);
    assertThat(misses.get(misses.size() * 85 / 100)).isLessThan(2);
    assertThat(misses.get(misses.size() / 2)).isGreaterThan(0.25);
  }

  @Test
  void anInclusionIsPrintedToTheDigitsThatItsErrorsSupport() {
    var found =
        new Findings.Inclusion(
            new Point(0.41237, -12.6, 0), 0.12449, 2, new Point(0.0021, 3.2, 0), 0.0095, 0.8);
    assertThat(found.place(2)).isEqualTo("(0.412 ± 0.003, -13 ± 4)");
    assertThat(found.size()).isEqualTo("0.12 ± 0.01");
    assertThat(found.isDoubtful()).isTrue();
  }
}
