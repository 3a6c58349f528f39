package eit.lacuna.imaging;

import eit.lacuna.formats.Table;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.methods.Offer;
import eit.lacuna.reconstruction.Findings;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Output;
import java.util.ArrayList;
import java.util.List;

/** The CSV files of an image folder that have a line per frame, per pixel or per inclusion. */
final class FrameTables {
  private final FrameImage first;
  private final FaultStrip faults;
  private final Mesh mesh;
  private final Table summary;
  private final Table inclusions;

  FrameTables(FrameImage first, FaultStrip faults) {
    this.faults = faults;
    this.first = first;
    mesh = first.pixels().mesh();
    List<String> columns = new ArrayList<>(List.of("peak_value", "delta", "reciprocity_error"));
    columns.addAll(List.of("indefiniteness", "expected_error", "method"));
    if (first.findings().isPresent()) {
      columns.addAll(List.of("inclusions", "drift", "misfit", "faulty_channels"));
    }
    if (faults.isRestored()) {
      columns.add("restored_values");
    }
    columns.addAll(List.of("signal", "sign"));
    summary = table("frame", "peak_", columns);
    List<String> own = new ArrayList<>(List.of("volume", "conductivity"));
    axes().forEach(axis -> own.add(axis + "_error"));
    own.addAll(List.of("volume_error", "probability"));
    inclusions = table("frame", "", own);
  }

  void add(int frame, FrameImage image) {
    List<Object> ofFindings = List.of();
    if (image.findings().isPresent()) {
      Findings found = image.findings().get();
      String faulty = String.join(" ", found.faultyChannels());
      ofFindings = List.of(found.inclusions().size(), found.drift(), found.misfit(), faulty);
      for (Findings.Inclusion each : found.inclusions()) {
        inclusions.add(
            frame,
            coordinates(each.centre()),
            each.volume(),
            each.conductivity(),
            coordinates(each.centreError()),
            each.volumeError(),
            each.probability());
      }
    }
    summary.add(
        frame,
        coordinates(image.peak().times(image.hasPeak() ? 1 : Double.NaN)),
        image.imager().offers(Offer.REGION) ? Double.NaN : image.pixels().at(image.pixels().peak()),
        image.noiseLevel(),
        image.quality().reciprocityError(),
        image.quality().indefiniteness(),
        image.quality().expectedError(),
        image.imager().name(),
        ofFindings,
        faults.isRestored() ? List.of(faults.restoredIn(frame)) : List.of(),
        image.notices().contains(Screening.NO_SIGNAL) ? "no" : "yes",
        image.sign());
  }

  void write(Output folder) {
    AtomicFile.writeText(folder.draft("summary.csv"), summary.toCsv());
    if (first.findings().isPresent()) {
      AtomicFile.writeText(folder.draft("inclusions.csv"), inclusions.toCsv());
    }
  }

  /** In single precision, as the values are, which is also far quicker to print. */
  void writePixels(Output folder) {
    var text = new StringBuilder(table("pixel", "", List.of("volume")).toCsv());
    for (int cell : first.pixels().pixels().stream().toArray()) {
      text.append(cell + 1);
      coordinates(mesh.centroid(cell)).forEach(x -> text.append(',').append(x.floatValue()));
      text.append(',').append((float) mesh.volume(cell)).append('\n');
    }
    AtomicFile.writeText(folder.draft("pixels.csv"), text.toString());
  }

  private Table table(String key, String prefix, List<String> rest) {
    List<String> columns = new ArrayList<>(List.of(key));
    axes().forEach(axis -> columns.add(prefix + axis));
    columns.addAll(rest);
    return new Table(columns);
  }

  private List<String> axes() {
    return List.of("x", "y", "z").subList(0, mesh.dimension());
  }

  private List<Double> coordinates(Point point) {
    return List.of(point.x(), point.y(), point.z()).subList(0, mesh.dimension());
  }
}
