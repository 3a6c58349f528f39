package eit.lacuna.figures;

import java.awt.Color;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A colour-blind-safe map from values to colours; values that it hides are not drawn. */
public final class ColourScale {
  /** Viridis, reversed so that large values are dark on white paper. */
  private static final int[] VIRIDIS = {
    0xfde725, 0xaddc30, 0x5ec962, 0x28ae80, 0x21918c, 0x2c728e, 0x3b528b, 0x472d7b, 0x440154
  };

  /** ColorBrewer's blue to red. */
  private static final int[] BLUE_RED = {
    0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b
  };

  final double low;
  final double high;
  private final int[] stops;
  private final double hiddenBelow;
  private final double saturatedAbove;

  private ColourScale(
      int[] stops, double low, double high, double hiddenBelow, double saturatedAbove) {
    this.stops = stops;
    this.low = low;
    this.high = high > low ? high : low + 1;
    this.hiddenBelow = hiddenBelow;
    this.saturatedAbove = saturatedAbove;
  }

  /** From 0 to a largest value, hidden below one share of it and constant above another. */
  public static ColourScale thresholded(double largest, double hiddenBelow, double saturatedAbove) {
    return new ColourScale(VIRIDIS, 0, largest, hiddenBelow, saturatedAbove);
  }

  /** Blue below a neutral value and red above it, up to this distance. */
  public static ColourScale diverging(double neutral, double reach) {
    double half = reach > 0 ? reach : 1;
    return new ColourScale(BLUE_RED, neutral - half, neutral + half, 0, 1);
  }

  /** The upper half of that scale, for values that are never below the neutral one. */
  public static ColourScale rising(double neutral, double highest) {
    return new ColourScale(Arrays.copyOfRange(BLUE_RED, 4, 9), neutral, highest, 0, 1);
  }

  /** The colours between which the scale blends, evenly spaced from low to high, as 0xRRGGBB. */
  public IntStream stops() {
    return Arrays.stream(stops);
  }

  /** The ends, the neutral value, and where hiding ends and saturation begins. */
  DoubleStream landmarks() {
    return DoubleStream.of(
            0, hiddenBelow, isDiverging() || saturatedAbove == 1 ? 0.5 : saturatedAbove, 1)
        .distinct()
        .map(share -> low + share * (high - low));
  }

  boolean isDiverging() {
    return Arrays.equals(stops, BLUE_RED);
  }

  Optional<Color> colour(double value) {
    double share = Math.max(0, Math.min(1, (value - low) / (high - low)));
    if (!(share >= hiddenBelow)) {
      return Optional.empty();
    }
    double place = Math.min(1, (share - hiddenBelow) / (saturatedAbove - hiddenBelow));
    return Optional.of(blend(stops, place));
  }

  /** Evenly spaced colours of both maps, and greys, for formats with a palette. */
  static IntStream palette(int perMap) {
    return Stream.of(VIRIDIS, BLUE_RED, new int[] {0, 0xffffff})
        .flatMapToInt(
            map -> IntStream.range(0, perMap).map(i -> blend(map, i / (perMap - 1.0)).getRGB()));
  }

  private static Color blend(int[] stops, double place) {
    int index = Math.min(stops.length - 2, (int) (place * (stops.length - 1)));
    double weight = place * (stops.length - 1) - index;
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      double from = (stops[index] >> shift) & 0xff;
      double to = (stops[index + 1] >> shift) & 0xff;
      rgb |= (int) Math.round(from + weight * (to - from)) << shift;
    }
    return new Color(rgb);
  }
}
