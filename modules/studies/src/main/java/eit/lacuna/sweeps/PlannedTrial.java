package eit.lacuna.sweeps;

import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Parameter;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Catalogue;
import eit.lacuna.support.Memo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/** All that a case asks for, read and checked. */
public final class PlannedTrial {
  private static final String AUTO = "auto";
  private static final String NONE = "none";

  /** The background at the second frequency, and how the difference is weighted. */
  record Frequency(Complex background, String weight) {}

  final CaseValues values;
  private final TankAndPhantom scene;
  final StudyPatterns protocol;
  final Optional<RecordingFiles> recording;
  final Optional<Frequency> frequency;
  final boolean fixedMesh;

  /** Electrodes, counted from 0. */
  final List<Integer> dead;

  final Optional<FlawedDevice> device;

  /** Empty for a recording. */
  final Optional<StudyNoise> noise;

  /** Empty for the usual bound of the mesh. */
  final Optional<Bound> bound;

  final boolean tapered;

  /** Empty to keep the simulated driven entries. */
  final Optional<Configured<Estimate>> interpolation;

  final Optional<Configured<Reconstruction>> reconstruction;
  final OptionalDouble delta;

  /** The command or entry whose files take the place of a method; empty if there is none. */
  final String outside;

  /** Whether those files are images, and not completed matrices. */
  final boolean outsideImage;

  private PlannedTrial(CaseValues values, TankAndPhantom scene, StudyPatterns protocol) {
    this.values = values;
    this.scene = scene;
    this.protocol = protocol;
    boolean simulated = !values.hasAny("recording.");
    recording = simulated ? Optional.empty() : Optional.of(new RecordingFiles(values));
    frequency =
        simulated && values.hasAny("frequency.") ? Optional.of(frequency()) : Optional.empty();
    fixedMesh =
        FixedMesh.canServe(values)
            && values.choice(Schema.MESHING, List.of("fitted", "fixed")).equals("fixed");
    dead = dead(scene.electrodes());
    device = simulated && frequency.isEmpty() ? FlawedDevice.of(values) : Optional.empty();
    noise = simulated ? Optional.of(new StudyNoise(values, device)) : Optional.empty();
    bound = values.oneOf("bound.radius", "bound.margin", "bound.region").map(this::bound);
    tapered = values.flag("bound.taper");

    String filler = name(Schema.INTERPOLATION, List.of("geometric", NONE), Methods.completions());
    String imager = name(Schema.RECONSTRUCTION, List.of(NONE, AUTO), Methods.imagers());
    outsideImage = values.study.isOutside(imager);
    outside = Stream.of(imager, filler).filter(values.study::isOutside).findFirst().orElse("");
    interpolation =
        filler.equals(NONE) || isOutside()
            ? Optional.empty()
            : Optional.of(configured(Methods.completion(filler)));
    reconstruction =
        imager.equals(NONE) || outsideImage
            ? Optional.empty()
            : Optional.of(configured(Methods.imager(imager.equals(AUTO) ? "linearized" : imager)));
    delta =
        reconstruction.isPresent() ? values.optionalNumber("method.delta") : OptionalDouble.empty();
    if (filler.equals(NONE) && simulated && needsWholeMatrix()) {
      Protocol all = protocol.patterns().protocol();
      if (!CaseData.determinesTheMatrix(
          seen(Observation.of(all, new double[all.size()]), true).protocol())) {
        throw values.fault(
            Schema.INTERPOLATION,
            "interpolation = \"none\" in case "
                + values.number
                + " needs the whole matrix, and the protocol and the dead electrodes leave gaps in it",
            "Put \"none\" into a study with no gaps, or choose an interpolation or a reconstruction that needs none.");
      }
    }
  }

  /** Checks all of a study's cases before any is computed. */
  static List<PlannedTrial> allOf(StudyFile study, Tanks tanks) {
    Map<String, TankAndPhantom> scenes = new HashMap<>();
    Map<String, StudyPatterns> protocols = new HashMap<>();
    Function<CaseValues, PlannedTrial> plan =
        each -> {
          var scene =
              scenes.computeIfAbsent(each.simulation(), key -> TankAndPhantom.of(each, tanks));
          int m = scene.electrodes();
          String patterns = m + each.canonical(key -> key.startsWith("protocol."));
          return new PlannedTrial(
              each, scene, protocols.computeIfAbsent(patterns, key -> StudyPatterns.of(each, m)));
        };
    List<PlannedTrial> trials =
        study.cases().stream().map(each -> each.naming(() -> plan.apply(each))).toList();
    Set<String> unused = new LinkedHashSet<>();
    study.commands.keySet().forEach(name -> unused.add(Schema.COMMANDS + name + ".run"));
    study.settings.forEach(setting -> unused.add(setting.key()));
    for (PlannedTrial trial : trials) {
      unused.removeAll(trial.values.asked);
      unused.remove(Schema.COMMANDS + trial.outside + ".run");
    }
    if (!unused.isEmpty()) {
      String key = unused.iterator().next();
      throw new BadInputException(
          study.placeOf(key),
          key + " has no effect in this study",
          "Remove it, or see docs/reference.md for what it goes with.");
    }
    return trials;
  }

  public TankAndPhantom scene() {
    return scene;
  }

  public Noise noise() {
    return noise.orElseThrow().given;
  }

  /**
   * The case's bound on a body, which cases of one key share. Keys are kept for good, so they hold
   * nothing large.
   */
  Pipeline withBound(Memo<List<Object>, Pipeline> shared, Object key, Supplier<Pipeline> body) {
    return shared.get(
        List.of(key, values.canonical(name -> name.startsWith("bound."))),
        () -> bound.map(given -> body.get().bound(given)).orElseGet(body).tapered(tapered));
  }

  Pipeline withMethods(Memo<List<Object>, Pipeline> shared, Pipeline model) {
    return shared.get(List.of(model, values.canonical(Schema::isMethod)), () -> withMethods(model));
  }

  private Pipeline withMethods(Pipeline model) {
    Pipeline filling =
        interpolation.map(model::interpolation).orElseGet(() -> model.interpolation(NONE));
    Pipeline imaging = reconstruction.map(filling::method).orElse(filling);
    return delta.isPresent() ? imaging.noiseLevel(delta.getAsDouble()) : imaging;
  }

  boolean isOutside() {
    return !outside.isEmpty();
  }

  /** Whether nothing fills its gaps, so that it measures the driven values if it can. */
  boolean isUnfilled() {
    return interpolation.isEmpty() && !isOutside();
  }

  boolean hasImage() {
    return reconstruction.isPresent() || outsideImage;
  }

  /** Whether the case has no result without it. */
  boolean needsWholeMatrix() {
    return reconstruction.map(method -> method.needs(Need.WHOLE_MATRIX)).orElse(true);
  }

  /** The values of a protocol, with NaN for those that a method does not see. */
  double[] hiding(Protocol all, double[] measured, boolean unfilled) {
    // A user who fills no gaps measures the driven values.
    boolean driven =
        protocol.driven().orElse(unfilled || (!all.isAdjacent() && all.isMostlyDriven()));
    Predicate<Channel> seen =
        channel -> (driven || !channel.isDriven()) && dead.stream().noneMatch(channel::uses);
    return IntStream.range(0, measured.length)
        .mapToDouble(i -> seen.test(all.channels().get(i)) ? measured[i] : Double.NaN)
        .toArray();
  }

  /** What a method sees of a frame. */
  Observation seen(Observation frame, boolean unfilled) {
    return Observation.of(frame.protocol(), hiding(frame.protocol(), frame.values(), unfilled));
  }

  private Frequency frequency() {
    Complex background = values.complex("frequency.background", 1);
    String weight = values.choice("frequency.weight", List.of("estimated", "exact", NONE));
    if (weight.equals("estimated") && !protocol.patterns().protocol().isAdjacent()) {
      throw values.fault(
          "frequency.weight",
          "the weight can be estimated only under adjacent pairs",
          "Set frequency.weight = \"exact\".");
    }
    return new Frequency(background, weight);
  }

  private String name(String key, List<String> first, Catalogue<?> catalogue) {
    Set<String> names = new LinkedHashSet<>(first);
    names.addAll(catalogue.names());
    names.addAll(values.study.commands.keySet());
    String name = values.text(key, "");
    return values.study.isOutside(name) ? name : values.choice(key, List.copyOf(names));
  }

  private <R> Configured<R> configured(Configured<R> usual) {
    Configured<R> method = usual;
    for (Parameter<?> parameter : usual.method().description().parameters()) {
      String key = "method." + parameter.name();
      try {
        method = values.has(key) ? method.with(parameter.name(), values.text(key)) : method;
      } catch (BadInputException e) {
        throw e.in(values.study.placeOf(key));
      }
    }
    return method;
  }

  private Bound bound(String key) {
    return switch (key) {
      case "bound.radius" -> Bound.radius(values.number(key));
      case "bound.margin" -> Bound.margin(values.number(key));
      default -> Bound.named(values.text(key));
    };
  }

  private List<Integer> dead(int m) {
    List<Integer> out = new ArrayList<>();
    for (double electrode : values.numbers("gaps.electrodes", List.of())) {
      if (electrode < 1 || electrode > m) {
        throw values.fault(
            "gaps.electrodes", "there is no electrode " + (long) electrode, "Use 1 to " + m + ".");
      }
      out.add((int) electrode - 1);
    }
    if (values.has("gaps.count")) {
      int[] order = MathArrays.natural(m);
      MathArrays.shuffle(order, new Well19937c(values.whole("gaps.seed", 1)));
      List<Integer> alive = Arrays.stream(order).filter(e -> !out.contains(e)).boxed().toList();
      out.addAll(alive.subList(0, Math.min(alive.size(), values.whole("gaps.count", 0))));
    }
    return List.copyOf(out);
  }

  /** The entries that an adjacent device would measure. */
  KnownEntries known() {
    return KnownEntries.allButDriven(scene.electrodes()).withoutElectrodes(dead);
  }
}
