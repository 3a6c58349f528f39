package eit.lacuna.studies;

import eit.lacuna.imaging.Bound;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Noise;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.support.Catalogue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/**
 * All that a case asks for, read and checked.
 *
 * @param dead electrodes, counted from 0
 * @param bound empty for the usual bound of the mesh
 * @param interpolation empty to keep the simulated driven entries
 */
record PlannedTrial(
    CaseValues values,
    TankAndPhantom scene,
    Optional<Frequency> frequency,
    StudyPatterns protocol,
    List<Integer> dead,
    Noise noise,
    Optional<Bound> bound,
    boolean tapered,
    Optional<InterpolationMethod> interpolation,
    Optional<ReconstructionMethod> reconstruction) {
  private static final String NONE = "none";

  /** The background at the second frequency, and how the difference is weighted. */
  record Frequency(Complex background, String weight) {}

  static PlannedTrial of(
      CaseValues values,
      TankAndPhantom scene,
      StudyPatterns protocol,
      Catalogue<InterpolationMethod> interpolations,
      Catalogue<ReconstructionMethod> reconstructions) {

    Optional<Frequency> frequency =
        values.hasAny("frequency.")
            ? Optional.of(
                new Frequency(
                    values.complex("frequency.background", 1),
                    values.choice("frequency.weight", List.of("estimated", "exact", NONE))))
            : Optional.empty();
    if (frequency.filter(given -> given.weight().equals("estimated")).isPresent()
        && !protocol.patterns().protocol().isAdjacent()) {
      throw values.fault(
          "frequency.weight",
          "the weight can be estimated only under adjacent pairs",
          "Set frequency.weight = \"exact\".");
    }
    return new PlannedTrial(
        values,
        scene,
        frequency,
        protocol,
        dead(values, scene.electrodes()),
        new Noise(values.number("noise.level", 0), values.whole("noise.seed", 1)),
        bound(values),
        Boolean.parseBoolean(values.text("bound.taper", "false")),
        method(values, "method.interpolation", "geometric", interpolations),
        method(values, "method.reconstruction", NONE, reconstructions));
  }

  private static <T> Optional<T> method(
      CaseValues values, String key, String usual, Catalogue<T> catalogue) {
    List<String> names =
        Stream.concat(Stream.of(usual, NONE), catalogue.names().stream()).distinct().toList();
    return Optional.of(values.choice(key, names))
        .filter(name -> !name.equals(NONE))
        .map(catalogue::named);
  }

  private static Optional<Bound> bound(CaseValues values) {
    List<String> given =
        Stream.of("bound.radius", "bound.margin", "bound.region").filter(values::has).toList();
    if (given.size() > 1) {
      throw values.fault(given.get(1), "radius, margin and region exclude each other", "Give one.");
    }
    return given.stream()
        .findFirst()
        .map(
            key ->
                switch (key) {
                  case "bound.radius" -> Bound.radius(values.number(key));
                  case "bound.margin" -> Bound.margin(values.number(key));
                  default -> Bound.named(values.text(key));
                });
  }

  private static List<Integer> dead(CaseValues values, int m) {
    List<Integer> dead = new ArrayList<>();
    for (double electrode : values.numbers("gaps.electrodes", List.of())) {
      if (electrode < 1 || electrode > m) {
        throw values.fault(
            "gaps.electrodes", "there is no electrode " + (long) electrode, "Use 1 to " + m + ".");
      }
      dead.add((int) electrode - 1);
    }
    if (values.has("gaps.count")) {
      int[] order = MathArrays.natural(m);
      MathArrays.shuffle(order, new Well19937c(values.whole("gaps.seed", 1)));
      Arrays.stream(order)
          .filter(e -> !dead.contains(e))
          .limit(values.whole("gaps.count", 0))
          .boxed()
          .toList()
          .forEach(dead::add);
    }
    return List.copyOf(dead);
  }

  /** The entries that an adjacent device would measure. */
  KnownEntries known() {
    return KnownEntries.allButDriven(scene.electrodes()).withoutElectrodes(dead);
  }
}
