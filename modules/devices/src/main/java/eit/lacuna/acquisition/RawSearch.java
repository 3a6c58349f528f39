package eit.lacuna.acquisition;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Robust;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Settles how absolute frames are to be read when any number of their values may be spoilt. */
final class RawSearch {
  /** Voltages vary by less than this share from frame to frame, and differences by more. */
  private static final double STEADY = 0.25;

  /** What another protocol must gain over adjacent pairs. */
  private static final double UNUSUAL = 0.04;

  /** A reading with no reciprocal pairs scores as if they differed by this much. */
  private static final double NO_PAIRS = 0.1;

  /** A reading that scores worse than this is no better than chance. */
  private static final double CHANCE = 1.3;

  /** Values below this share of the median are compared as if they were that large. */
  private static final double FAINTEST = 0.05;

  /** Blanks in just the driven channels show where the current flows, whatever the gains are. */
  private static final double BLANK_WHERE_DRIVEN = 0.7;

  /** The share of the rim under electrodes, from which the fit of a shape starts. */
  private static final double COVERAGE = 0.25;

  /** An oval has the voltages of a disk whose electrodes are shifted by up to this angle. */
  private static final double OVAL = 0.4;

  private RawSearch() {}

  /**
   * The likeliest reading.
   *
   * @throws BadInputException if none fits, or the frames are differences
   */
  static Reading of(Candidates given, Notices notes) {
    // Patterns are combined for the sake of some settings, and then no value could be written back.
    DeviceSettings settings = given.settings.copy();
    settings.normalize(false).weighted(false).badElectrodes(List.of()).driven(true);
    Candidates frames = given.under(settings);
    List<Reading> usual =
        frames.usual(settings.electrodes).stream()
            .filter(each -> each.arrangement().isDirect())
            .toList();
    var models = new Memo<Integer, List<MeasurementMatrix>>();
    IntFunction<List<MeasurementMatrix>> modelsOf = m -> models.get(m, () -> models(m, settings));
    ToDoubleFunction<Reading> score =
        reading -> score(reading, modelsOf.apply(reading.electrodes()));
    Ranking ranking = Ranking.of(usual, score, settings);
    if (ranking.score() > UNUSUAL) {
      List<Reading> all =
          Stream.concat(usual.stream(), frames.others(scheme -> true).stream()).toList();
      ToDoubleFunction<Reading> handicapped =
          reading -> score.applyAsDouble(reading) + (reading.arrangement().isUsual() ? 0 : UNUSUAL);
      ranking = Ranking.of(all, handicapped, settings);
    }
    Ranking.Scored best = ranking.best().orElseThrow(() -> frames.misfitting(settings.electrodes));
    if (!frames.isFromAnInstrument() && unsteadiness(best.reading()) > STEADY) {
      throw new BadInputException(
          frames.source,
          "its values vary as differences do, not as absolute voltages",
          "Give the frames as the device recorded them, before any reference is subtracted.");
    } else if (best.score() > CHANCE && !frames.isStated()) {
      throw new BadInputException(
          frames.source,
          "it fits no protocol as absolute voltages; the nearest is " + best.reading(),
          "Give the voltages as they were recorded, and state the protocol with ‹layout›, ‹skip› or ‹drive-patterns›.");
    }
    notes.add(RepairNotes.READ_AS.of(best.reading().toString()).about(frames.source));
    return best.reading();
  }

  /**
   * The electrodes' angles that {@link ShapeFit} reads off the typical frame, if it shows a shape.
   */
  static Optional<List<Double>> shapeOf(Reading reading, DeviceSettings settings) {
    Protocol protocol = reading.protocol();
    BitSet usable = settings.usable(protocol, false);
    double[] typical = typical(reading);
    if (Arrays.stream(typical).noneMatch(value -> value < 0)) {
      double[] model = protocol.valuesOf(settings.roughModel(reading.electrodes()));
      Arrays.setAll(typical, c -> Math.copySign(typical[c], model[c]));
    }
    Arrays.setAll(typical, c -> usable.get(c) ? typical[c] : Double.NaN);
    return ShapeFit.of(Observation.of(protocol, typical), COVERAGE).map(ShapeFit::angles);
  }

  /** The user's model, or a disk and eight ovals: a chest's values are far from a disk's. */
  private static List<MeasurementMatrix> models(int m, DeviceSettings settings) {
    double[] halves = new double[m];
    Arrays.fill(halves, 0.1 * Math.PI / m);
    List<MeasurementMatrix> models = new ArrayList<>(List.of(settings.roughModel(m)));
    for (int turn = 0;
        turn < 8 && settings.model.isEmpty() && m <= ReadingLimits.MOST_SEARCHED;
        turn++) {
      double[] centres = new double[m];
      for (int e = 0; e < m; e++) {
        double angle = 2 * Math.PI * e / m;
        centres[e] = angle + OVAL / (turn < 4 ? 2 : 1) * Math.sin(2 * angle + turn * Math.PI / 2);
      }
      models.add(ElectrodeRing.measurements(centres, halves));
    }
    return models;
  }

  /**
   * 0 for a model's own values. It adds up what the typical frame lacks in correlation with the
   * model, in signs, in reciprocity and in values, each measured so that wild values weigh little.
   */
  private static double score(Reading reading, List<MeasurementMatrix> models) {
    Protocol protocol = reading.protocol();
    double[] typical = typical(reading);
    int[] driven = IntStream.range(0, typical.length).filter(protocol::isDriven).toArray();
    boolean drivenAreBlank =
        driven.length > 0 && Arrays.stream(driven).allMatch(c -> Double.isNaN(typical[c]));
    int[] ignored = protocol.isMostlyDriven() ? new int[0] : driven;
    int undriven = typical.length - ignored.length;
    Arrays.stream(ignored).forEach(c -> typical[c] = Double.NaN);
    Observation seen = Observation.of(protocol, typical);
    double[] values = seen.values();
    if (values.length < 2) {
      return Double.MAX_VALUE;
    }
    double[] sizes = logarithms(values);
    Map.Entry<double[], Double> nearest =
        models.stream()
            .map(seen.protocol()::valuesOf)
            .map(
                own ->
                    Map.entry(own, new PearsonsCorrelation().correlation(sizes, logarithms(own))))
            .max(Map.Entry.comparingByValue())
            .orElseThrow();
    double[] expected = nearest.getKey();
    double correlation = nearest.getValue();
    double signs =
        IntStream.range(0, values.length)
            .mapToDouble(c -> Math.signum(values[c] * expected[c]))
            .average()
            .orElse(0);
    double oneSign = Arrays.stream(values).map(Math::signum).average().orElse(0);
    double absent = 1 - Arrays.stream(typical).filter(Double::isFinite).count() / (double) undriven;
    return 1
        - (correlation > 0 ? correlation : 0)
        + 1
        - Math.max(Math.abs(signs), Math.abs(oneSign))
        + 2 * asymmetry(protocol, typical)
        + absent
        - (drivenAreBlank ? BLANK_WHERE_DRIVEN : 0);
  }

  /** The relative difference that a third of the reciprocal pairs stay below. */
  private static double asymmetry(Protocol protocol, double[] values) {
    Map<Channel, Double> byChannel = new HashMap<>();
    Map<ElectrodePattern, Map<Integer, Double>> potentials = new HashMap<>();
    for (int c = 0; c < values.length; c++) {
      Channel channel = protocol.channels().get(c);
      int[] electrodes = channel.weights().electrodes().toArray();
      if (electrodes.length == 1) {
        potentials
            .computeIfAbsent(channel.currents(), unused -> new HashMap<>())
            .put(electrodes[0], values[c]);
      } else {
        byChannel.put(channel, Math.abs(values[c]));
      }
    }
    // Potentials give the voltage on the pair of every other drive.
    potentials.forEach(
        (drive, own) -> {
          for (ElectrodePattern pair : potentials.keySet()) {
            double voltage =
                pair.electrodes()
                    .mapToDouble(e -> pair.at(e) * own.getOrDefault(e, Double.NaN))
                    .sum();
            byChannel.put(new Channel(drive, pair), Math.abs(voltage));
          }
        });
    DoubleStream.Builder apart = DoubleStream.builder();
    byChannel.forEach(
        (own, size) -> {
          var reciprocal =
              new Channel(/* currents= */ own.weights(), /* weights= */ own.currents());
          double other = byChannel.getOrDefault(reciprocal, Double.NaN);
          apart.add(Math.abs(size - other) / Math.max(size, other));
        });
    double[] differences = apart.build().filter(Double::isFinite).sorted().toArray();
    return differences.length < Arrays.stream(values).filter(Double::isFinite).count() / 2
        ? NO_PAIRS
        : differences[differences.length / 3];
  }

  /** By how much a channel differs between like frames; the gain may change once on the way. */
  private static double unsteadiness(Reading reading) {
    List<double[]> sample = sample(reading);
    double[] byChannel = new double[reading.protocol().size()];
    for (int c = 0; c < byChannel.length; c++) {
      DoubleStream.Builder all = DoubleStream.builder();
      for (int i = 0; i < sample.size(); i++) {
        for (int j = 0; j < i; j++) {
          double a = sample.get(i)[c];
          double b = sample.get(j)[c];
          all.add(Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b)));
        }
      }
      byChannel[c] = Robust.quantile(all.build(), 0.4);
    }
    return Robust.median(Arrays.stream(byChannel));
  }

  /** Each channel's median; NaN if it never has a value. */
  private static double[] typical(Reading reading) {
    List<double[]> sample = sample(reading);
    return IntStream.range(0, reading.protocol().size())
        .mapToDouble(c -> Robust.median(Robust.column(sample, c).filter(value -> value != 0)))
        .toArray();
  }

  private static List<double[]> sample(Reading reading) {
    List<Voltages> frames = reading.sample().toList();
    Voltages first = frames.get(0);
    Part part = first.keeping(new DeviceSettings().usable(first.protocol, false)).strongerPart();
    return frames.stream().map(frame -> frame.values(part)).toList();
  }

  private static double[] logarithms(double[] values) {
    double least = FAINTEST * Robust.median(Arrays.stream(values).map(Math::abs));
    return Arrays.stream(values).map(value -> Math.log(Math.abs(value) + least)).toArray();
  }
}
