package eit.lacuna.experiments.devices;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Patterns;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.LinePlot;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Imager;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The method on three devices' public recordings, which do not come with Lacuna. */
public final class RealData extends NamedExperiment {
  private static final Optional<String> GEOMETRIC = Optional.of("geometric");
  private static final ColourScale SCALE = ColourScale.diverging(0, 1);

  public RealData() {
    super("real-data", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    List<Panel> panels = new ArrayList<>();
    var numbers = new Table("recording", "quantity", "value");
    Report report =
        new Report("Real data")
            .text(
                """
                Three recordings from the `sample_data` folder of [EIDORS](https://eidors.org), on the unit disk \
                with every default of `lacuna reconstruct`. Lengths are in tank radii. \
                `lacuna reproduce --only real-data --data DIR` writes this page.
                """)
            .figure(
                "reports/figures/real-data.png",
                () ->
                    new Figure(panels, 2, 620, 400)
                        .withBar(SCALE, "share of the image's largest value"));
    iirc(bench, report, panels, numbers);
    montreal(bench, report, panels, numbers);
    rensselaer(bench, report, panels, numbers);
    return report.data(id(), numbers);
  }

  private static void iirc(Workbench bench, Report report, List<Panel> panels, Table numbers) {
    var device =
        new Device(bench, "iirc_data_2006.mat", "v_rotate", "v_reference", new DeviceSettings());
    List<Point> rod =
        device.images("linearized", Optional.empty()).stream()
            .map(result -> centre(result.image()))
            .toList();
    ToDoubleFunction<Imager.Result> distance =
        result -> result.peak().distanceTo(rod.get(result.frame() - 1));
    var table = new Table("driven entries", "median distance", "largest distance");
    var plot = new LinePlot("(b) IIRC: the peak's distance from the rod", "frame", "distance");
    for (Optional<String> interpolation : List.of(GEOMETRIC, Optional.<String>empty())) {
      String name = interpolation.isPresent() ? "interpolated" : "the device's own";
      List<Imager.Result> images = device.images("monotonicity", interpolation);
      List<Double> distances = images.stream().map(distance::applyAsDouble).toList();
      table.add(name, Spread.of(distances).median(), Collections.max(distances));
      numbers.add("IIRC", "median distance, " + name, Spread.of(distances).median());
      numbers.add("IIRC", "largest distance, " + name, Collections.max(distances));
      plot.add(name, LinePlot.Style.SOLID, images, Imager.Result::frame, distance);
      if (interpolation.isPresent()) {
        panels.add(track("(a) IIRC: frame 1 and all peaks, monotonicity", images));
      }
    }
    panels.add(plot);
    report
        .text(
            """
            ## IIRC: a rod moved round a tank

            Measured with the IIRC 16-electrode system. The table gives the distance of the indicator's peak from \
            the rod over all %s frames. The rod's position was not recorded. It is taken as the centre of the linearised \
            image above half its maximum, which needs no driven entry but shares Lacuna's model. The device's own driven entries \
            (`--interpolation none`) are saturated.
            """,
            device.recording.frames())
        .table(table);
  }

  private static void montreal(Workbench bench, Report report, List<Panel> panels, Table numbers) {
    var table =
        new Table(
            "path",
            "method",
            "median reciprocity error",
            "median radius",
            "extent",
            "largest step");
    boolean onlyLinearisedFollows = true;
    for (String path : List.of("circle", "crossing")) {
      String demo = path.equals("circle") ? "demo3" : "demo4";
      var device =
          new Device(
              bench,
              "montreal_data_1995.mat",
              "zc_" + demo,
              "zc_h_" + demo,
              new DeviceSettings().normalize(true));
      for (String method : List.of("monotonicity", "linearized")) {
        List<Imager.Result> images = device.images(method, GEOMETRIC);
        List<Point> peaks = images.stream().map(Imager.Result::peak).toList();
        double extent =
            peaks.stream()
                .flatMapToDouble(a -> peaks.stream().mapToDouble(a::distanceTo))
                .max()
                .orElseThrow();
        double step =
            IntStream.range(1, peaks.size())
                .mapToDouble(i -> peaks.get(i).distanceTo(peaks.get(i - 1)))
                .max()
                .orElse(0);
        double reciprocity =
            Spread.of(images.stream().map(Imager.Result::reciprocityError).toList()).median();
        table.add(
            path,
            method,
            reciprocity,
            Spread.of(peaks.stream().map(Point::norm).toList()).median(),
            extent,
            step);
        onlyLinearisedFollows &= method.equals("linearized") == (extent > 1);
        numbers.add("Montreal " + path, "extent, " + method, extent);
        numbers.add("Montreal " + path, "largest step, " + method, step);
        if (method.equals("linearized")) {
          panels.add(
              track(
                  (path.equals("circle") ? "(c)" : "(d)")
                      + " Montreal "
                      + path
                      + ": frame 1 and all peaks, linearised",
                  images));
        }
      }
    }
    report
        .text(
            """
            ## Montreal: magnitudes with uneven gains

            Measured with the scanner of G. Savoie and R. Guardo, École Polytechnique de Montréal, and read with \
            `--normalize`. The columns describe the track of the peak.
            """)
        .table(table)
        .conclusion(
            onlyLinearisedFollows,
            "Only the linearised peak travels across the tank. The reciprocity error gives the monotonicity test a large δ, which pulls its peak to the centre.");
  }

  private static void rensselaer(
      Workbench bench, Report report, List<Panel> panels, Table numbers) {
    int m = 32;
    Matrix currents =
        Matrix.of(
            m,
            m - 1,
            (l, n) ->
                n < m / 2
                    ? Math.cos((n + 1) * (l + 1) * 2 * Math.PI / m)
                    : Math.sin((n + 1 - m / 2.0) * (l + 1) * 2 * Math.PI / m));
    var settings = new DeviceSettings().patterns(new Patterns(currents, Matrix.identity(m)));
    var device =
        new Device(bench, "Rensselaer_EIT_Phantom.mat", "ACT2000_phant", "ACT2006_homog", settings);
    MeasurementMatrix measured = device.recording.raw(0, Part.REAL);
    var symmetric = new MeasurementMatrix(measured.values().symmetricPart());
    List<Integer> pairs = IntStream.range(0, m).boxed().toList();
    var plot =
        new LinePlot("(f) Rensselaer: the diagonal of V", "electrode pair", "voltage difference")
            .add("measured", LinePlot.Style.MARKED, pairs, j -> j + 1, j -> measured.get(j, j));
    var table = new Table("interpolation", "error in per cent");
    double least = Double.POSITIVE_INFINITY;
    for (String method : List.of("linear", "geometric", "two-sided")) {
      MeasurementMatrix completed = device.completer(method).complete(0, Part.REAL);
      least = Math.min(least, completed.relativeErrorTo(symmetric));
      table.add(method, 100 * completed.relativeErrorTo(symmetric));
      numbers.add(
          "Rensselaer", "error in per cent, " + method, 100 * completed.relativeErrorTo(symmetric));
      plot.add(method, LinePlot.Style.SOLID, pairs, j -> j + 1, j -> completed.get(j, j));
    }
    PixelImage image = device.images("linearized", GEOMETRIC).get(0).image();
    panels.add(view("(e) Rensselaer: linearised, blue resistive, red conductive", image));
    panels.add(plot);
    report
        .text(
            """
            ## Rensselaer: driven entries that were measured

            ACT 3 data of an agar heart and lungs (Isaacson, Mueller, Newell and Siltanen, IEEE Trans. Med. Imaging \
            23(7), 2004), converted from trigonometric to adjacent patterns. The table compares the interpolated \
            matrix with the symmetric part of the measured one. The measured difference is itself asymmetric (‖V − Vᵀ‖ / ‖V‖ = %s %%).
            """,
            100 * measured.values().transpose().relativeDistanceTo(measured.values()))
        .table(table)
        .conclusion(
            least > 0.3,
            """
            **Interpolation does not recover the measured entries here.** We have not isolated the cause. The model has small \
            electrodes and assumes a change inside radius 0.8, and driven entries also carry any change in contact impedance \
            between the two recordings.
            """);
  }

  private static Point centre(PixelImage image) {
    Mesh mesh = image.mesh();
    CellSet blob = image.above(0.5);
    return blob.stream()
        .mapToObj(cell -> mesh.centroid(cell).times(mesh.volume(cell)))
        .reduce(Point.ORIGIN, Point::plus)
        .times(1 / blob.stream().mapToDouble(mesh::volume).sum());
  }

  private static Panel track(String title, List<Imager.Result> images) {
    SectionView view = view(title, images.get(0).image());
    images.forEach(result -> view.mark(result.peak()));
    return view;
  }

  private static SectionView view(String title, PixelImage image) {
    return new SectionView(title, Section.horizontal(image.mesh(), 0))
        .image(image.normalised(), SCALE);
  }
}
