package eit.lacuna.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.util.MathArrays;

@PropertyDefaults(tries = 20, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ProofProperties {
  /**
   * Disks, squares and cubes, with narrow and wide contrasts of both signs, with and without
   * contact impedances, under whole, gapped, skipping and trigonometric protocols.
   */
  private static final List<Solved> SOLVED =
      LongStream.of(4, 7, 13, 14, 15, 19, 22, 27, 34, 36, 42)
          .mapToObj(Scene::of)
          .map(scene -> new Solved(scene, Search.all(scene.withRandomNoise(), Progress.NONE)))
          .toList();

  /** A scene with its proof under random noise, which the properties share. */
  record Solved(Scene scene, Derivation proof) {}

  @Provide
  Arbitrary<Solved> solved() {
    return Arbitraries.of(SOLVED);
  }

  @Provide
  Arbitrary<Scene> scenes() {
    return Arbitraries.randomValue(Random::nextLong).map(Scene::of);
  }

  @Property
  void theTrueBodyIsNeverExcluded(@ForAll("solved") Solved solved) {
    assertHolds(solved.proof(), solved.scene());
    // A proof of nothing would pass too.
    Statistics.collect(solved.proof().excluded() > 0.2);
    Statistics.coverage(share -> share.check(true).percentage(percent -> percent > 30));
  }

  /** The noise that lowers a certificate's ceiling most is the one along its own weights. */
  @Property
  void norUnderTheWorstNoise(@ForAll("solved") Solved solved) {
    Scene scene = solved.scene();
    List<Certificate> found = solved.proof().rounds().stream().flatMap(List::stream).toList();
    Assume.that(!found.isEmpty());
    Certificate target = found.get(new Random(scene.seed()).nextInt(found.size()));
    Assume.that(target.c().frobeniusNorm() > 0);
    int sign = scene.assumed().isConductive() ? 1 : -1;
    assertHolds(Search.all(scene.withNoise(target.c().times(sign).row(0)), Progress.NONE), scene);
  }

  /** The second search has the noise that is worst for the bound on one side of the size. */
  @Property(tries = 6, seed = "42")
  void norACompactBodyInADriftingBackground(@ForAll long seed) {
    Scene scene = Scene.compact(seed);
    Derivation first = Search.all(scene.withRandomNoise(), Progress.NONE);
    List<Certificate> sizes =
        first.rounds().stream()
            .flatMap(List::stream)
            .filter(each -> each.goal().tau() != 0)
            .toList();
    Matrix worst = sizes.get(Math.floorMod(seed, sizes.size())).c();
    int sign = scene.assumed().isConductive() ? 1 : -1;
    double size = scene.volumeOf(cell -> true);
    for (Derivation proof :
        List.of(first, Search.all(scene.withNoise(worst.times(sign).row(0)), Progress.NONE))) {
      assertHolds(proof, scene);
      assertThat(size).isBetween(proof.leastSize(), proof.greatestSize());
    }
    Statistics.collect(first.locates() && first.greatestSize() < 5 * first.leastSize());
    Statistics.coverage(share -> share.check(true).percentage(percent -> percent > 30));
  }

  /** The checker is sound for any numbers, and not only for those that the search finds. */
  @Property
  void noCertificateProvesAFalsehood(@ForAll("solved") Solved solved) {
    Scene scene = solved.scene();
    var random = new Random(scene.seed());
    Premises given = scene.withRandomNoise();
    UnaryOperator<Matrix> shaken =
        a -> {
          double size = Math.pow(10, -8 * random.nextDouble());
          return Matrix.of(
              a.rows(), a.columns(), (i, j) -> a.get(i, j) * (1 + size * random.nextGaussian()));
        };
    var proof = new Derivation(given);
    for (List<Certificate> round : solved.proof().rounds()) {
      for (Certificate own : round) {
        Matrix p = own.p().times(random.nextBoolean() ? 1 : 3);
        assertThat(
                proof.accept(
                    proof.judge(
                        new Certificate(
                            own.goal(),
                            0,
                            shaken.apply(own.c()),
                            shaken.apply(p),
                            shaken.apply(own.n()),
                            shaken.apply(own.r())))))
            .isTrue();
      }
      proof.nextRound();
    }
    assertHolds(proof, scene);
  }

  @Property
  void moreNoiseNeverProvesMore(@ForAll("solved") Solved solved) throws Derivation.Rejected {
    Scene scene = solved.scene();
    Premises less = scene.withRandomNoise();
    Assumptions own = scene.assumed();
    var more =
        new Premises(
            scene.model(),
            scene.bound(),
            less.observed(),
            new Assumptions(own.weakest(), own.strongest(), 5 * own.noise(), own.feature()));
    Derivation weaker = Search.all(more, Progress.NONE);
    assertProvesNoMore(weaker, solved.proof());
    // Exactly so for the certificates themselves: they all hold with less noise.
    assertThat(Derivation.replay(less, weaker.rounds(), Progress.NONE).region())
        .isEqualTo(weaker.region());
  }

  @Property
  void norDoFewerValues(@ForAll("solved") Solved solved) throws Derivation.Rejected {
    Scene scene = solved.scene();
    Premises all = scene.withRandomNoise();
    List<Channel> channels = scene.protocol().channels();
    double[] values = all.observed().values();
    Arrays.setAll(values, i -> channels.get(i).weights().at(1) != 0 ? Double.NaN : values[i]);
    Observation fewer = Observation.of(scene.protocol(), values);
    // The same ε, which is a larger share of fewer values.
    double share = all.noise / (all.noise + fewer.norm());
    Assumptions own = scene.assumed();
    var some =
        new Premises(
            scene.model(),
            scene.bound(),
            fewer,
            new Assumptions(own.weakest(), own.strongest(), share, own.feature()));
    Derivation weaker = Search.all(some, Progress.NONE);
    assertProvesNoMore(weaker, solved.proof());

    int[] places = channels.stream().mapToInt(fewer.protocol().channels()::indexOf).toArray();
    UnaryOperator<Certificate> padded =
        each ->
            new Certificate(
                each.goal(),
                each.ceiling(),
                Matrix.of(
                    1, places.length, (row, i) -> places[i] < 0 ? 0 : each.c().get(0, places[i])),
                each.p(),
                each.n(),
                each.r());
    var rounds =
        weaker.rounds().stream().map(round -> round.stream().map(padded).toList()).toList();
    assertThat(Derivation.replay(all, rounds, Progress.NONE).region()).isEqualTo(weaker.region());
  }

  @Property(seed = "6")
  void theAdjointIsThatOfTheProtocol(@ForAll("scenes") Scene scene) {
    double[] c =
        DoubleStream.generate(new Random(1)::nextGaussian).limit(scene.protocol().size()).toArray();
    double[] values = scene.protocol().valuesOf(scene.truth());
    assertThat(scene.withRandomNoise().adjoint(c).times(scene.truth().values()).trace())
        .isCloseTo(
            MathArrays.linearCombination(c, values), within(1e-9 * MathArrays.safeNorm(values)));
  }

  @Property(seed = "7")
  void theGroupsCoverEveryBall(@ForAll("scenes") Scene scene) {
    Mesh mesh = scene.model().mesh();
    double rho = scene.assumed().feature();
    var balls = new Balls(mesh, scene.bound(), scene.assumed());
    var random = new Random(scene.seed());
    for (Point centre : scene.centres()) {
      int group = groupOf(centre, balls);
      var alone = new BitSet();
      alone.set(group);
      assertThat(balls.possible().get(group)).isTrue();
      assertThat(
              Arrays.stream(balls.core(group, scene.bound().stream().toArray()))
                  .boxed()
                  .flatMap(cell -> mesh.corners(mesh.cells(), cell).stream()))
          .allMatch(corner -> corner.distanceTo(centre) <= rho);
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        List<Point> corners = mesh.corners(mesh.cells(), cell);
        for (int sample = 0; sample < 8; sample++) {
          Point from = corners.get(random.nextInt(corners.size()));
          Point point =
              from.plus(
                  corners
                      .get(random.nextInt(corners.size()))
                      .minus(from)
                      .times(random.nextDouble()));
          if (point.distanceTo(centre) <= rho) {
            assertThat(balls.mayTouch(cell, alone)).isTrue();
            assertThat(balls.mayHold(point, alone)).isTrue();
          }
        }
      }
    }
  }

  @Property(seed = "8")
  void aBallFillsTheSharesThatItsGroupClaims(@ForAll("scenes") Scene scene) {
    Mesh mesh = scene.model().mesh();
    double rho = scene.assumed().feature();
    var balls = new Balls(mesh, scene.bound(), new Assumptions(2, 3, 0, rho, 2, 0));
    Point centre = scene.centres().get(0);
    int group = groupOf(centre, balls);
    var random = new Random(scene.seed());
    for (int cell : scene.bound().stream().toArray()) {
      double claimed = balls.sums(new int[] {cell}, new double[] {1})[group];
      int inside = 0;
      for (int sample = 0; sample < 1000 && claimed > 0; sample++) {
        var sum = new Point(0, 0, 0);
        double total = 0;
        for (Point corner : mesh.corners(mesh.cells(), cell)) {
          double weight = -Math.log(random.nextDouble());
          sum = sum.plus(corner.times(weight));
          total += weight;
        }
        inside += sum.times(1 / total).distanceTo(centre) <= rho ? 1 : 0;
      }
      assertThat(claimed).isBetween(0.0, inside / 1000.0 + 0.03);
    }
    if (mesh.dimension() == 2) {
      int[] cells = scene.bound().stream().toArray();
      assertThat(balls.sums(cells, Arrays.stream(cells).mapToDouble(mesh::volume).toArray())[group])
          .isBetween(0.7 * Math.PI * rho * rho, Math.PI * rho * rho);
    }
  }

  /** The group of the cube that holds a point. */
  private static int groupOf(Point centre, Balls balls) {
    return balls
        .near(0, 10)
        .boxed()
        .min(Comparator.comparingDouble(each -> balls.middles[each].distanceTo(centre)))
        .orElseThrow();
  }

  private static void assertHolds(Derivation proof, Scene scene) {
    assertThat(proof.isConsistent()).isTrue();
    assertThat(scene.changed().stream().filter(cell -> !proof.region().contains(cell))).isEmpty();
    for (Point centre : scene.centres()) {
      for (int angle = 0; angle < 60; angle++) {
        assertThat(
                proof.mayHold(
                    centre.plus(
                        new Point(Math.cos(angle), Math.sin(angle), 0)
                            .times(scene.assumed().feature()))))
            .isTrue();
      }
    }
    // A cell that a ball cuts counts with any share of its volume.
    Mesh mesh = scene.model().mesh();
    IntPredicate isWhole =
        cell ->
            scene.centres().stream()
                .anyMatch(
                    centre ->
                        mesh.corners(mesh.cells(), cell).stream()
                            .allMatch(
                                corner -> corner.distanceTo(centre) <= scene.assumed().feature()));
    assertThat(proof.leastSize()).isLessThanOrEqualTo(scene.volumeOf(cell -> true));
    assertThat(proof.greatestSize()).isGreaterThanOrEqualTo(scene.volumeOf(isWhole));
    MeasurementMatrix truth = scene.truth();
    for (MeasurementMatrix room : List.of(truth.minus(proof.lower()), proof.upper().minus(truth))) {
      assertThat(Arrays.stream(room.values().toArray()).flatMapToDouble(Arrays::stream).boxed())
          .allMatch(gap -> gap >= 0 && Double.isFinite(gap));
    }
    for (MeasurementMatrix guess :
        List.of(proof.middle(), proof.lower(), truth, truth.withoutDrivenEntries().zeroFilled())) {
      assertThat(proof.errorOf(guess)).isGreaterThanOrEqualTo(guess.relativeErrorTo(truth));
    }
  }

  /** The search stops short of the optimum, so it is allowed a few cells and some of the width. */
  private static void assertProvesNoMore(Derivation weaker, Derivation stronger) {
    assertThat(
            (double)
                stronger.region().stream().filter(cell -> !weaker.region().contains(cell)).count())
        .isLessThanOrEqualTo(0.02 * stronger.region().size());
    assertThat(stronger.upper().minus(stronger.lower()).norm())
        .isLessThanOrEqualTo(1.25 * weaker.upper().minus(weaker.lower()).norm());
  }
}
