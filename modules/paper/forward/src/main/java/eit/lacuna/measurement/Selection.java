package eit.lacuna.measurement;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The channels of a protocol that have values, as functionals of the matrix alone.
 *
 * <p>A potential also holds its drive's unknown ground, so each is replaced by its difference from
 * the next one that is present under that drive.
 */
final class Selection {
  /**
   * Value {@code plus} minus value {@code minus}, each over the sum of its weights; −1 for no
   * second value.
   */
  private record Term(int plus, double ofPlus, int minus, double ofMinus) {}

  final Protocol protocol;
  private final List<Term> terms = new ArrayList<>();

  Selection(Protocol all, BitSet present) {
    List<Channel> channels = new ArrayList<>();
    Map<ElectrodePattern, List<Integer>> potentials = new LinkedHashMap<>();
    for (int i : present.stream().toArray()) {
      Channel channel = all.channels().get(i);
      if (channel.amplitude() != 0 && channel.weights().sumsToZero()) {
        channels.add(channel);
        terms.add(new Term(i, 1, -1, 0));
      } else if (channel.amplitude() != 0) {
        potentials.computeIfAbsent(channel.currents(), unused -> new ArrayList<>()).add(i);
      }
    }
    potentials.forEach((currents, members) -> addDifferences(all, currents, members, channels));
    protocol = channels.equals(all.channels()) ? all : new Protocol(all.electrodes(), channels);
  }

  double[] valuesFrom(double[] all) {
    double[] values = new double[terms.size()];
    for (int i = 0; i < values.length; i++) {
      Term term = terms.get(i);
      values[i] =
          term.minus() < 0
              ? all[term.plus()]
              : term.ofPlus() * all[term.plus()] - term.ofMinus() * all[term.minus()];
    }
    return values;
  }

  private void addDifferences(
      Protocol all, ElectrodePattern currents, List<Integer> members, List<Channel> channels) {
    int m = all.electrodes();
    IntFunction<ElectrodePattern> weights = i -> all.channels().get(i).weights();
    members.sort(Comparator.comparingInt(i -> weights.apply(i).last()));
    IntUnaryOperator next = link -> members.get((link + 1) % members.size());
    IntUnaryOperator span =
        link ->
            Math.floorMod(
                weights.apply(next.applyAsInt(link)).last()
                    - weights.apply(members.get(link)).last(),
                m);
    // Round the ring one link follows from the others, so the widest is left out unless all are
    // adjacent.
    int widest =
        Collections.max(
            IntStream.range(0, members.size()).boxed().toList(),
            Comparator.comparingInt(span::applyAsInt));
    for (int link = 0; link < members.size(); link++) {
      if (span.applyAsInt(link) > 0 && (link != widest || span.applyAsInt(link) == 1)) {
        ElectrodePattern plus = weights.apply(members.get(link));
        ElectrodePattern minus = weights.apply(next.applyAsInt(link));
        channels.add(new Channel(currents, plus.against(minus, m)));
        terms.add(
            new Term(members.get(link), 1 / plus.sum(), next.applyAsInt(link), 1 / minus.sum()));
      }
    }
  }
}
