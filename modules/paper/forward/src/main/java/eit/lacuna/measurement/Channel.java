package eit.lacuna.measurement;

import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One measured value: the weighted sum of the electrodes' potentials while these currents flow. */
public record Channel(ElectrodePattern currents, ElectrodePattern weights) {
  /** Whether it measures on an electrode that carries current. */
  public boolean isDriven() {
    return weights.sharesAnElectrodeWith(currents);
  }

  /** Whether it drives or measures on an electrode, counted from 0. */
  public boolean uses(int electrode) {
    return currents.at(electrode) != 0 || weights.at(electrode) != 0;
  }

  boolean isUnchangedBy(IntUnaryOperator move, int m) {
    UnaryOperator<ElectrodePattern> moved =
        pattern ->
            ElectrodePattern.of(IntStream.range(0, m).map(move).mapToDouble(pattern::at).toArray());
    var image = new Channel(moved.apply(currents), moved.apply(weights));
    return image.amplitude() == amplitude()
        && (image.direction().equals(direction())
            || image
                .direction()
                .equals(new Channel(/* currents= */ weights, /* weights= */ currents).direction()));
  }

  /** The same for all channels whose values are multiples of each other. */
  Channel direction() {
    return new Channel(currents.direction(), weights.direction());
  }

  /** Its value over that of its {@link #direction}. */
  double amplitude() {
    return currents.leading() * weights.leading();
  }
}
