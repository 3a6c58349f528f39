package eit.lacuna.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChainTest {
  @Test
  void itsSpellsAreTheLikeliestOfAllSequences() {
    var random = new Random(1);
    int frames = 10;
    double cost = 3;
    for (int draw = 0; draw < 200; draw++) {
      double[] odds = random.doubles(frames, -5, 5).toArray();
      int best =
          IntStream.range(0, 1 << frames)
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      states ->
                          IntStream.range(0, frames)
                                  .mapToDouble(t -> (states >> t & 1) * odds[t])
                                  .sum()
                              - cost
                                  * Integer.bitCount(
                                      (states ^ (states >> 1)) & ((1 << (frames - 1)) - 1))
                              - cost * (states & 1)))
              .orElseThrow();
      var chain = new Chain(cost);
      IntStream.range(0, frames).forEach(t -> chain.take(t, odds[t]));
      chain.settle(frames);
      assertThat(chain.failing.stream().map(t -> 1 << t).sum()).isEqualTo(best);
    }
  }
}
