package eit.lacuna.imaging;

import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Section;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The numbers behind a folder's page, as JSON that holds no user's text: the signals of every
 * frame, and the image and the matrix of as many frames as a browser opens with ease.
 */
final class SeriesData {
  private static final int MOST_FRAMES = 1000;
  private static final double MOST_BYTES = 15e6;
  private static final byte NO_PIXEL = -128;
  private static final int GRID = 30_000;

  // How an entry of the matrix came about; the page's script has the same codes.
  private static final byte MEASURED = 0;
  private static final byte RECIPROCAL = 1;
  private static final byte FILLED = 2;
  private static final byte MISSING = 3;

  /** A horizontal plane through the body, and the cells that it cuts. */
  @SuppressWarnings("ArrayRecordComponent") // Slices are never compared.
  private record Slice(double height, int[] cells, String json) {}

  /** The number of the last frame that was added; blank ones are passed over. */
  private int last;

  private final Mesh mesh;
  private final FaultStrip faults;
  private final Box box;
  private final double[] volumes;
  private final Set<Integer> shown;
  private final List<Slice> slices = new ArrayList<>();
  private final StringJoiner frames = new StringJoiner(",\n", "[", "]");
  private final StringJoiner signals = new StringJoiner(",", "[", "]");

  SeriesData(Mesh mesh, List<Integer> present, FaultStrip faults) {
    this.faults = faults;
    this.mesh = mesh;
    this.box = Box.around(mesh);
    this.volumes = mesh.volumes().toArray();
    double inPlane =
        mesh.dimension() == 2 ? mesh.cellCount() : 3 * Math.pow(mesh.cellCount(), 2.0 / 3);
    double bytes = inPlane + 5 * Math.pow(mesh.electrodes().size(), 2);
    this.shown =
        Set.copyOf(spread(present, (int) Math.max(2, Math.min(MOST_FRAMES, MOST_BYTES / bytes))));
  }

  /** At most so many of some frames, spread evenly from the first to the last. */
  static List<Integer> spread(List<Integer> frames, int most) {
    int count = Math.min(most, frames.size());
    return LongStream.range(0, count)
        .mapToObj(i -> frames.get((int) (i * (frames.size() - 1) / Math.max(1, count - 1))))
        .toList();
  }

  /** The number of frames whose images the page holds. */
  int shown() {
    return shown.size();
  }

  /** Takes the frames in order, counted from 1. */
  void add(int frame, FrameImage image) {
    PixelImage pixels = image.pixels();
    int peak = pixels.peak();
    double integral = 0;
    for (int cell = 0; cell < volumes.length; cell++) {
      integral += pixels.at(cell) * volumes[cell];
    }
    while (++last < frame) {
      signals.add(numbers(Double.NaN, Double.NaN, Double.NaN));
    }
    signals.add(numbers(image.quality().size(), integral, pixels.at(peak)));
    if (!shown.contains(frame)) {
      return;
    }
    int slice = sliceThrough(peak);
    int[] cells = slices.get(slice).cells();
    double height = slices.get(slice).height();
    double largest = Math.abs(pixels.at(peak));
    byte[] levels = new byte[cells.length];
    for (int i = 0; i < cells.length; i++) {
      levels[i] =
          pixels.pixels().contains(cells[i])
              ? (byte) Math.round(127 * pixels.at(cells[i]) / largest)
              : NO_PIXEL;
    }
    Point centre = mesh.centroid(peak);
    frames.add(
        "{\"number\":%s,\"slice\":%s,\"largest\":%s,\"peak\":%s,\"objects\":%s,\"levels\":%s,%s}"
            .formatted(
                frame,
                slice,
                Double.isFinite(largest) ? largest : 0,
                numbers(centre.x(), centre.y(), centre.z()),
                image.findings().stream()
                    .flatMap(found -> found.inclusions().stream())
                    .filter(
                        each ->
                            Math.abs(each.centre().z() - height) <= each.radius(mesh.dimension()))
                    .map(this::toJson)
                    .toList(),
                base64(levels),
                matrixOf(image)));
  }

  String toJson() {
    return """
        {"dimension":%s,"box":%s,"grid":%s,"sequential":%s,"diverging":%s,
        "faults":%s,
        "signals":%s,
        "slices":%s,
        "frames":%s}"""
        .formatted(
            mesh.dimension(),
            numbers(box.low().x(), box.low().y(), box.high().x(), box.high().y()),
            GRID,
            Arrays.toString(ColourScale.thresholded(1, 0, 1).stops().toArray()),
            Arrays.toString(ColourScale.diverging(0, 1).stops().toArray()),
            faults.toJson(),
            signals,
            slices.stream().map(Slice::json).collect(Collectors.joining(",\n", "[", "]")),
            frames);
  }

  /** Its place, the standard deviations of that, its radius and its label. */
  private String toJson(Findings.Inclusion object) {
    Point at = object.centre();
    Point error = object.centreError();
    int d = mesh.dimension();
    return "[%s,\"%s\"]"
        .formatted(
            numbers(at.x(), at.y(), error.x(), error.y(), object.radius(d)), object.label(d));
  }

  /** A 2D mesh is its own slice; in 3D a new one is cut only if none meets the cell. */
  private int sliceThrough(int cell) {
    for (int i = 0; i < slices.size(); i++) {
      if (Arrays.binarySearch(slices.get(i).cells(), cell) >= 0) {
        return i;
      }
    }
    double height = mesh.centroid(cell).z();
    Section section = Section.horizontal(mesh, height);
    String electrodes =
        section.electrodes().entrySet().stream()
            .map(each -> numbers(each.getKey(), each.getValue().x(), each.getValue().y()))
            .collect(Collectors.joining(",", "[", "]"));
    String outline = packed(section.outline());
    String json =
        "{\"height\":%s,\"chest\":%s,\"electrodes\":%s,\"outline\":%s,\"tiles\":%s}"
            .formatted(
                height, section.isOfAChest(), electrodes, outline, packed(section.polygons()));
    slices.add(new Slice(height, section.cells(), json));
    return slices.size() - 1;
  }

  /** For each polygon its number of corners and then their places on a grid over the box. */
  private String packed(List<List<Point>> polygons) {
    var bytes =
        ByteBuffer.allocate(polygons.stream().mapToInt(polygon -> 2 + 4 * polygon.size()).sum())
            .order(ByteOrder.LITTLE_ENDIAN);
    Point extent = box.extent();
    for (List<Point> polygon : polygons) {
      bytes.putShort((short) polygon.size());
      for (Point corner : polygon) {
        bytes.putShort((short) Math.round(GRID * (corner.x() - box.low().x()) / extent.x()));
        bytes.putShort((short) Math.round(GRID * (corner.y() - box.low().y()) / extent.y()));
      }
    }
    return base64(bytes.array());
  }

  private static String matrixOf(FrameImage image) {
    MeasurementMatrix given = image.observed().determinedEntries();
    int m = given.electrodes();
    MeasurementMatrix whole = image.completed().orElse(given);
    byte[] origins = new byte[m * m];
    var values = ByteBuffer.allocate(Float.BYTES * m * m).order(ByteOrder.LITTLE_ENDIAN);
    for (int j = 0; j < m; j++) {
      for (int k = 0; k < m; k++) {
        byte origin =
            Double.isFinite(given.get(j, k))
                ? MEASURED
                : Double.isFinite(given.get(k, j))
                    ? RECIPROCAL
                    : image.completed().isPresent() ? FILLED : MISSING;
        origins[j * m + k] = origin;
        values.putFloat((float) (origin == RECIPROCAL ? whole.get(k, j) : whole.get(j, k)));
      }
    }
    return "\"origins\":" + base64(origins) + ",\"matrix\":" + base64(values.array());
  }

  static String numbers(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Double.isFinite(value) ? Double.toString(value) : "null")
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static String base64(byte[] bytes) {
    return '"' + Base64.getEncoder().encodeToString(bytes) + '"';
  }
}
