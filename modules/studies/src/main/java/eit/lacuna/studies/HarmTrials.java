package eit.lacuna.studies;

import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.repair.Repair;
import eit.lacuna.repair.RepairedFrame;
import eit.lacuna.support.Memo;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.ChangingBody;
import eit.lacuna.synthetic.Spoiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Whether a repair leaves alone what simulated bodies do, with and without a fault beside it. */
final class HarmTrials {
  /** The seeds below this were in view while the method was developed. */
  private static final int FIRST_SEED = 2000;

  private static final int DRAWS = 4;
  private static final List<String> BODIES =
      List.of(
          "an object appears and goes",
          "… appears and stays",
          "… touches the wall",
          "… does so for one frame",
          "… rolls along the wall",
          "a chest breathes");

  private static final List<Spoiling> FAULTS =
      List.of(Spoiling.DETACHED, Spoiling.LOOSE, Spoiling.ZERO);

  private record Device(String name, Protocol protocol) {}

  private record Case(Device device, int body, int seed) {}

  /**
   * What became of one body.
   *
   * @param found of the spoilt frames, when one electrode fails as long as the body is changed
   * @param kept the share of that change which the repaired frames have
   */
  private record Outcome(
      Case of, boolean identical, boolean suspected, int spoilt, long found, double kept) {}

  private HarmTrials() {}

  /** A row for each body, each protocol, and all together. */
  static Table table(Workbench bench) {
    List<ElectrodePattern> pairs = ElectrodePattern.pairs(16, 0);
    List<Device> devices =
        List.of(
            new Device("16 electrodes, adjacent", Protocol.adjacent(16)),
            new Device("… skip 2", Protocol.skip(16, 2, 2).withoutDriven()),
            new Device("… single-ended", Protocol.of(16, pairs, ElectrodePattern.potentials(16))),
            new Device("… no reciprocal pairs", Layout.HALF.protocol(16, pairs, pairs)),
            new Device("32 electrodes, skip 4", Protocol.skip(32, 4, 4).withoutDriven()));
    List<Case> cases = new ArrayList<>();
    for (Device device : devices) {
      for (int i = 0; i < DRAWS * BODIES.size(); i++) {
        cases.add(new Case(device, i / DRAWS, FIRST_SEED + cases.size()));
      }
    }
    var disks = new Memo<Integer, Mesh>();
    List<Outcome> outcomes = bench.map("Sound bodies", cases, each -> outcome(each, disks));
    var table =
        new Table(
            "recordings",
            "cases",
            "identical",
            "with a suspect",
            "with a fault: frames found in %",
            "… change kept in %",
            "… cases that keep 90 %");
    BiConsumer<String, Predicate<Case>> row =
        (name, test) ->
            add(table, name, outcomes.stream().filter(each -> test.test(each.of())).toList());
    BODIES.forEach(body -> row.accept(body, each -> BODIES.get(each.body()).equals(body)));
    devices.forEach(device -> row.accept(device.name(), each -> each.device().equals(device)));
    add(table, "all", outcomes);
    return table;
  }

  private static void add(Table table, String name, List<Outcome> own) {
    table.add(
        name,
        own.size(),
        own.stream().filter(Outcome::identical).count(),
        own.stream().filter(Outcome::suspected).count(),
        100.0
            * own.stream().mapToLong(Outcome::found).sum()
            / own.stream().mapToInt(Outcome::spoilt).sum(),
        Spread.of(own, Outcome::kept),
        own.stream().filter(each -> each.kept() >= 90).count());
  }

  private static Outcome outcome(Case each, Memo<Integer, Mesh> disks) {
    var random = new Random(new SplittableRandom(each.seed()).nextLong());
    Protocol protocol = each.device().protocol();
    int m = protocol.electrodes();
    Mesh disk = disks.get(m, () -> Setup.disk().electrodes(m).reference().mesh());
    Mesh mesh = ChangingBody.oval(disk, random.nextBoolean() ? 1 : random.nextDouble(0.55, 0.9));
    int frames = random.nextInt(24, 90);
    ChangingBody.Event[] events = ChangingBody.Event.values();
    ChangingBody body =
        each.body() < events.length
            ? ChangingBody.of(mesh, events[each.body()], frames, each.seed())
            : new BreathingChest(mesh, frames, each.seed());
    double[][] truth = body.record(protocol, Math.pow(10, random.nextDouble(-4, -2)), each.seed());
    Repair sound = Repair.of(RawFrames.of(protocol, truth));

    double[][] clean = body.record(protocol, 0, 0);

    int[] changed =
        IntStream.range(each.body() < events.length ? 0 : frames / 2, frames)
            .filter(t -> !Arrays.equals(clean[t], clean[0]))
            .toArray();
    ToDoubleFunction<Integer> effect =
        e ->
            Arrays.stream(Spoiling.channelsOn(protocol, e))
                .filter(c -> !protocol.isDriven(c))
                .mapToDouble(c -> Math.abs(clean[changed[0]][c] - clean[0][c]))
                .sum();
    int nearest =
        IntStream.range(0, m).boxed().max(Comparator.comparingDouble(effect)).orElseThrow();
    int electrode = (nearest + random.nextInt(2, m - 1)) % m;
    double[][] spoilt = Arrays.stream(truth).map(double[]::clone).toArray(double[][]::new);
    int[] own = Spoiling.channelsOn(protocol, electrode);
    FAULTS.get(each.seed() % FAULTS.size()).apply(spoilt, own, changed, random);
    Repair repair = Repair.of(RawFrames.of(protocol, spoilt));

    // The slope of the repaired change against the true one; a lost value keeps nothing.
    var slope = new SimpleRegression(false);
    int found = 0;
    for (int t : changed) {
      RepairedFrame frame = repair.frame(t);
      found += Arrays.equals(frame.replaced().toArray(), own) ? 1 : 0;
      double[] values = frame.values();
      for (int c = 0; c < values.length; c++) {
        if (!protocol.isDriven(c)) {
          double kept = Double.isNaN(values[c]) ? 0 : values[c] - truth[0][c];
          slope.addData(truth[t][c] - truth[0][c], kept);
        }
      }
    }
    boolean identical = sound.replacedValues() == 0;
    boolean suspected = !sound.suspects().isEmpty();
    return new Outcome(each, identical, suspected, changed.length, found, 100 * slope.getSlope());
  }
}
