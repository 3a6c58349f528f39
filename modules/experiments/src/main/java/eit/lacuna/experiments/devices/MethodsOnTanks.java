package eit.lacuna.experiments.devices;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.MethodChoice;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The measurement behind the default: which method to use where the monotonicity test does not
 * suit.
 */
public final class MethodsOnTanks extends NamedExperiment {
  private static final List<String> METHODS = List.of("monotonicity", "linearized", "constrained");
  private static final String AFTER_BAYESIAN = "monotonicity after Bayesian interpolation";
  private static final List<Integer> LEVELS = List.of(1, 4, 7);

  private static final List<String> KIT4 = List.of("1_1", "2_3", "3_5", "4_3", "6_1", "8_1");

  public MethodsOnTanks() {
    super("tanks", Scope.ON_REQUEST);
  }

  @Override
  public String page() {
    return "reports/beyond/tanks.md";
  }

  @Override
  public Report run(Workbench bench) {
    Report report =
        new Report("Three reconstruction methods on real tanks")
            .text(
                """
                *This is not in the paper.* With no `--method`, `lacuna reconstruct` uses the monotonicity test where the data passes \
                its checks. This page decides what it uses otherwise: the linearised method, or the monotonicity-constrained fit. \
                The tables also show the monotonicity test after Bayesian interpolation, whose δ covers the expected error. \
                `lacuna reproduce --only tanks --data DIR` writes it, from [public recordings](../../docs/data.md#public-recordings).
                """);
    var numbers = new Table("recording", "method", "quantity", "value");
    kuopio(bench, report, numbers);
    rods(bench, report, numbers);
    kit4(bench, report);
    return report.data(id(), numbers);
  }

  private static List<String> variants() {
    return Stream.concat(METHODS.stream(), Stream.of(AFTER_BAYESIAN)).toList();
  }

  private static Pipeline pipeline(Device device, String variant) {
    return variant.equals(AFTER_BAYESIAN)
        ? device.pipeline.interpolation("bayesian")
        : device.pipeline.method(variant);
  }

  private static void kuopio(Workbench bench, Report report, Table numbers) {
    var table =
        new Table(
            Stream.concat(Stream.of("target", "level", "the default"), variants().stream())
                .toList());
    List<Panel> panels = new ArrayList<>();
    Map<String, List<Double>> whereUnsuited = new LinkedHashMap<>();
    for (int level : LEVELS) {
      for (int target = 1; target <= KuopioTarget.TRAINING_TARGETS; target++) {
        KuopioTarget chosen =
            KuopioTarget.training(bench.data()).get((target - 1) * KuopioTarget.LEVELS + level - 1);
        Device device = chosen.device(bench, new DeviceSettings());
        Predicate<Point> truth = KuopioTarget.inclusionsIn(chosen.truth());
        boolean suits =
            MethodChoice.of(device.pipeline, device.recording, Part.REAL).reason().isEmpty();
        List<Double> overlaps = new ArrayList<>();
        for (String method : variants()) {
          FrameImage image = pipeline(device, method).image(device.recording.observation(0));
          double overlap = image.overlapWith(Region.where(truth));
          overlaps.add(overlap);
          numbers.add("Kuopio " + target + ", level " + level, method, "overlap", overlap);
          if (!suits) {
            whereUnsuited.computeIfAbsent(method, unused -> new ArrayList<>()).add(overlap);
          }
          if (level != LEVELS.get(1) && METHODS.contains(method)) {
            panels.add(
                Device.view(target + ", level " + level + ": " + method, image).outline(truth));
          }
        }
        table.add(target, level, suits ? "monotonicity" : "other", overlaps);
      }
    }
    ToDoubleFunction<String> mean =
        method ->
            whereUnsuited.getOrDefault(method, List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(Double.NaN);
    report
        .text(
            """
            ## Kuopio: targets with a known truth

            The training targets of the Kuopio Tomography Challenge 2023 (University of Eastern Finland and the Finnish Inverse \
            Problems Society), with the organisers' segmentations as outlines. Level l lacks the first 2(l − 1) electrodes. The \
            table gives the overlap (Dice) of the pixels above 25 % with the truth, whatever their sign. The monotonicity test cannot show a sign.
            """)
        .figure(
            "reports/figures/tanks-kuopio.png",
            () ->
                new Figure(panels, 6, 290, 300)
                    .withBar(RealData.SCALE, "share of the image's largest value"))
        .table(table)
        .text(
            "Where the checks fail, the mean overlap is %s for the monotonicity test, %s for the linearised method and %s for the constrained fit.",
            mean.applyAsDouble("monotonicity"),
            mean.applyAsDouble("linearized"),
            mean.applyAsDouble("constrained"))
        .conclusion(
            mean.applyAsDouble("linearized") > mean.applyAsDouble("constrained"),
            "So the linearised method takes over there. It also shows changes of both signs, which the constrained fit cannot.");
  }

  private static void rods(Workbench bench, Report report, Table numbers) {
    Map<String, Device> devices = new LinkedHashMap<>();
    devices.put("IIRC", Device.iirc(bench, new DeviceSettings()));
    devices.put("Montreal circle", Device.montreal(bench, true));
    devices.put("Montreal crossing", Device.montreal(bench, false));
    var table =
        new Table(
            "recording",
            "method",
            "largest distance between two peaks",
            "largest step between frames");
    devices.forEach(
        (name, device) -> {
          for (String method : variants()) {
            List<FrameImage> images = device.images(pipeline(device, method));
            table.add(name, method, Device.extent(images), Device.largestStep(images));
            numbers.add(name, method, "extent", Device.extent(images));
            numbers.add(name, method, "largest step", Device.largestStep(images));
          }
        });
    report
        .text(
            """
            ## Moving rods

            The [IIRC and Montreal recordings](../real-data.md) have no recorded truth. A peak that follows the rod travels far, and in small steps. Distances are in tank radii.
            """)
        .table(table);
  }

  private static void kit4(Workbench bench, Report report) {
    List<Panel> panels = new ArrayList<>();
    for (String name : KIT4) {
      Device device = Device.kit4(bench, name, new DeviceSettings());
      String chosen =
          MethodChoice.of(device.pipeline, device.recording, Part.REAL).reason().isEmpty()
              ? "monotonicity"
              : "linearized";
      METHODS.forEach(
          method ->
              panels.add(
                  Device.view(
                      name + ": " + method + (method.equals(chosen) ? " (default)" : ""),
                      device.pipeline.method(method).image(device.recording.observation(0)))));
    }
    report
        .text(
            """
            ## KIT4

            Six targets of the open 2D EIT archive (Hauptmann, Kolehmainen, Mach, Savolainen, Seppänen and Siltanen, arXiv:1704.01178), \
            for the eye only, with `--coverage 0.4545`. Series 6 to 8 have large changes that reach the wall.
            """)
        .figure(
            "reports/figures/tanks-kit4.png",
            () ->
                new Figure(panels, 6, 290, 300)
                    .withBar(RealData.SCALE, "share of the image's largest value"));
  }
}
