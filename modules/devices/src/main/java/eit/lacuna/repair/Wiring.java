package eit.lacuna.repair;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Which channels depend on which electrode, and which are worth a look. */
final class Wiring {
  /**
   * A value that is there speaks for its electrode as much as so many absent ones speak against it.
   */
  private static final double PRESENT = 3;

  /** If more channels than this never have a value, the device does not measure them. */
  private static final double BY_DESIGN = 0.1;

  /** From fewer sound channels than this, nothing is restored. */
  private static final double LEAST_SOUND = 0.08;

  final Protocol protocol;
  final int electrodes;
  final int size;

  /** Channels that the device does not measure. */
  final BitSet blank;

  /** Those, and the driven ones, which show the contacts more than the body. */
  final BitSet unjudged;

  /** The channels that are potentials, for each drive that has any. */
  final List<int[]> potentials;

  /** The channels on each electrode. */
  final List<BitSet> members;

  private final BitSet driven;

  /**
   * The wiring of a protocol.
   *
   * @param empty the channels that have no value in any frame
   */
  Wiring(Protocol protocol, BitSet empty) {
    this.protocol = protocol;
    List<Channel> channels = protocol.channels();
    electrodes = protocol.electrodes();
    size = protocol.size();
    // Where every drive uses every electrode, only the measurements tell electrodes apart.
    boolean everywhere = protocol.isMostlyDriven();
    BiPredicate<Channel, Integer> uses =
        (own, e) -> everywhere ? own.weights().at(e) != 0 : own.uses(e);
    members =
        Parallel.mapRange(electrodes, e -> Sets.where(size, c -> uses.test(channels.get(c), e)));
    driven = Sets.where(size, c -> !everywhere && protocol.isDriven(c));
    blank = blankAmong(empty, channels);
    unjudged = Sets.union(blank, driven);
    Map<ElectrodePattern, BitSet> drives = new LinkedHashMap<>();
    for (int c = 0; c < size; c++) {
      if (!channels.get(c).weights().sumsToZero()) {
        drives.computeIfAbsent(channels.get(c).currents(), unused -> new BitSet()).set(c);
      }
    }
    potentials = drives.values().stream().map(own -> own.stream().toArray()).toList();
  }

  /** The same values with each drive's potentials against their mean. */
  double[] centred(double[] values) {
    for (int[] drive : potentials) {
      IntStream own = Arrays.stream(drive).filter(c -> !isDriven(c));
      double mean = own.mapToDouble(c -> values[c]).average().orElse(0);
      Arrays.stream(drive).forEach(c -> values[c] -= mean);
    }
    return values;
  }

  boolean isDriven(int channel) {
    return driven.get(channel);
  }

  /** The channels on an electrode, without some. */
  int[] channelsOf(int electrode, BitSet without) {
    return Sets.minus(members.get(electrode), without).stream().toArray();
  }

  /** The channels on any of some electrodes. */
  BitSet on(BitSet some) {
    var channels = new BitSet();
    some.stream().forEach(e -> channels.or(members.get(e)));
    return channels;
  }

  /** The measured channels that some faults spoil. */
  BitSet spoilt(Faults faults) {
    return Sets.minus(Sets.union(on(faults.leads()), faults.singles()), blank);
  }

  /** Whether enough is left to restore from. */
  boolean bears(Faults faults) {
    int left = size - Sets.union(spoilt(faults), unjudged).cardinality();
    return left >= Math.max(2, LEAST_SOUND * (size - unjudged.cardinality()));
  }

  /** The fewest electrodes and single channels that account for absent values, apart from some. */
  Faults explain(BitSet absent, BitSet ignored) {
    BitSet left = Sets.minus(absent, ignored);
    if (left.cardinality() <= 2) {
      return new Faults(new BitSet(), left);
    }
    List<int[]> own = IntStream.range(0, electrodes).mapToObj(e -> channelsOf(e, ignored)).toList();
    BitSet found = new Blame(own, 2, Vectors.of(size, c -> left.get(c) ? 1 : -PRESENT)).failing;
    return new Faults(found, Sets.minus(left, on(found)));
  }

  private BitSet blankAmong(BitSet empty, List<Channel> channels) {
    Faults causes = explain(empty, driven);
    BitSet unmeasured = Sets.where(size, c -> empty.get(c) && driven.get(c));
    if (causes.singles().cardinality() > BY_DESIGN * size) {
      unmeasured.or(causes.singles());
      // Of a dead electrode's reciprocal pairs, the device leaves out the same half as elsewhere.
      List<BitSet> drives =
          channels.stream().map(own -> Sets.of(own.currents().electrodes())).distinct().toList();
      int[] half = channels.stream().mapToInt(own -> halfOf(own, drives)).toArray();
      int omitted = causes.singles().stream().map(c -> half[c]).sum();
      unmeasured.or(Sets.where(size, c -> empty.get(c) && omitted * half[c] > 0));
    }
    return unmeasured;
  }

  /** 1 if a channel is driven after its reciprocal, −1 if before, and 0 if it has none. */
  private static int halfOf(Channel channel, List<BitSet> drives) {
    int own = drives.indexOf(Sets.of(channel.currents().electrodes()));
    int other = drives.indexOf(Sets.of(channel.weights().electrodes()));
    return other < 0 ? 0 : Integer.signum(own - other);
  }
}
