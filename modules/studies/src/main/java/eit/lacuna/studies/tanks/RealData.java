package eit.lacuna.studies.tanks;

import static eit.lacuna.studies.tanks.PublicRecording.by;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.LinePlot;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.studies.TankPictures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The method on two devices' public recordings, which do not come with Lacuna. */
public final class RealData extends NamedExperiment {

  public RealData() {
    super("real-data", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    List<Panel> panels = new ArrayList<>();
    var numbers = new Table("recording", "quantity", "value");
    Report report =
        new Report("Real data")
            .say("real-data/intro")
            .figure(
                "reports/figures/real-data.png",
                () ->
                    new Figure(panels, 2, 420, 330)
                        .withBarBelow(TankPictures.UNSIGNED, "β / panel's maximum")
                        .withBarBelow(TankPictures.SIGNED, "change of σ / panel's maximum"));
    report.say("real-data/panels", 100 * MonotonicityIndicator.THRESHOLD);
    iirc(bench, report, panels, numbers);
    montreal(bench, report, panels, numbers);

    return report.data(id(), numbers);
  }

  private static void iirc(Workbench bench, Report report, List<Panel> panels, Table numbers) {
    PublicRecording device = PublicRecording.iirc(bench);
    List<Point> rod =
        device.images(bench, by("linearized")).stream()
            .map(FrameImage::pixels)
            .map(image -> image.mesh().centreOf(image.above(0.5)))
            .toList();
    List<Integer> frames = IntStream.range(0, rod.size()).boxed().toList();
    var table = new Table("driven entries", "median distance", "largest distance");
    var plot = new LinePlot("(b) IIRC: from peak to rod", "frame number", "distance in tank radii");
    for (boolean interpolated : List.of(true, false)) {
      String name = interpolated ? "interpolated" : "the device's own";
      List<FrameImage> images =
          interpolated
              ? device.images(bench, by("monotonicity"))
              : device.images(bench, tank -> tank.interpolation("none"));
      List<Double> distances =
          frames.stream()
              .map(frame -> images.get(frame).peak().distanceTo(rod.get(frame)))
              .toList();
      table.add(name, Spread.of(distances).median(), Collections.max(distances));
      numbers.add("IIRC", "median distance, " + name, Spread.of(distances).median());
      numbers.add("IIRC", "largest distance, " + name, Collections.max(distances));
      plot.add(name, LinePlot.Style.SOLID, frames, frame -> frame + 1, distances::get);
      if (interpolated) {
        panels.add(track("(a) IIRC, monotonicity", images));
      }
    }
    panels.add(plot);
    report.say("real-data/iirc", rod.size()).table(table);
  }

  private static void montreal(Workbench bench, Report report, List<Panel> panels, Table numbers) {
    var table =
        new Table(
            "path",
            "method",
            "median reciprocity error",
            "median distance of the peak from the centre",
            "largest distance between two peaks",
            "largest step between frames");
    boolean holds = true;
    for (String path : List.of("circle", "crossing")) {
      PublicRecording device = PublicRecording.montreal(bench, path.equals("circle"));
      for (String method : List.of("monotonicity", "linearized", "constrained")) {
        List<FrameImage> images = device.images(bench, by(method));
        List<Point> peaks = images.stream().map(FrameImage::peak).toList();
        double extent = 0;
        double step = 0;
        for (int i = 1; i < peaks.size(); i++) {
          step = Math.max(step, peaks.get(i).distanceTo(peaks.get(i - 1)));
          for (Point other : peaks) {
            extent = Math.max(extent, other.distanceTo(peaks.get(i)));
          }
        }
        double reciprocity =
            Spread.of(images, image -> image.quality().reciprocityError()).median();
        double fromCentre = Spread.of(peaks, Point::norm).median();
        table.add(path, method, reciprocity, fromCentre, extent, step);
        holds &=
            method.equals("monotonicity") == (extent <= 1)
                && method.equals("constrained") == (step > 0.3);
        numbers.add("Montreal " + path, "extent, " + method, extent);
        numbers.add("Montreal " + path, "largest step, " + method, step);
        if (method.equals("linearized")) {
          String letter = path.equals("circle") ? "(c)" : "(d)";
          panels.add(track(letter + " Montreal " + path + ", linearised", images));
        }
      }
    }
    report.say("real-data/montreal").table(table).conclude(holds, "real-data/tracks");
  }

  private static Panel track(String title, List<FrameImage> images) {
    SectionView view = TankPictures.view(title, images.get(0));
    images.forEach(image -> view.mark(image.peak()));
    return view;
  }
}
