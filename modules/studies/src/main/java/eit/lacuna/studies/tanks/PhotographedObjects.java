package eit.lacuna.studies.tanks;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The shapes method's error bars, held against the objects in Kuopio's photographs. */
final class PhotographedObjects {
  private static final int SIDE = ChallengeScore.SIDE;
  private static final double RADIUS_IN_MM = 115;

  /** An inclusion, with the pixels of the object of its sign under its centre, if there is one. */
  private record Match(Findings.Inclusion found, List<Point> pixels) {
    Point miss() {
      return found.centre().minus(Point.mean(pixels));
    }

    Stream<Double> placeInBars() {
      return Stream.of(0, 1)
          .map(axis -> Math.abs(miss().along(axis)) / found.centreError().along(axis));
    }

    double areaInBars() {
      return Math.abs(found.volume() - pixels.size() * 4.0 / (SIDE * SIDE)) / found.volumeError();
    }
  }

  private final Map<String, List<Match>> parts = new LinkedHashMap<>();

  void add(String part, FrameImage shapes, int[] truth) {
    for (Findings.Inclusion found : shapes.findings().orElseThrow().inclusions()) {
      parts
          .computeIfAbsent(part, unused -> new ArrayList<>())
          .add(new Match(found, objectUnder(found, truth)));
    }
  }

  void addTo(Report report) {
    var table =
        new Table(
            "part",
            "inclusions",
            "on no object",
            "of those, called doubtful",
            "median miss of the centre in mm",
            "coordinates within two bars in %",
            "their median miss in bars",
            "areas within two bars in %",
            "the areas' median miss in bars");
    parts.forEach(
        (part, all) -> {
          List<Match> hit = all.stream().filter(each -> !each.pixels().isEmpty()).toList();
          List<Double> places = hit.stream().flatMap(Match::placeInBars).toList();
          List<Double> areas = hit.stream().map(Match::areaInBars).toList();
          table.add(
              part,
              all.size(),
              all.size() - hit.size(),
              all.stream().filter(e -> e.pixels().isEmpty() && e.found().isDoubtful()).count(),
              Spread.of(hit, each -> RADIUS_IN_MM * each.miss().norm()).median(),
              withinTwo(places),
              Spread.of(places).median(),
              withinTwo(areas),
              Spread.of(areas).median());
        });
    report.say("kuopio/error-bars").table(table);
  }

  private static double withinTwo(List<Double> misses) {
    return 100.0 * misses.stream().filter(miss -> miss < 2).count() / misses.size();
  }

  private static List<Point> objectUnder(Findings.Inclusion found, int[] truth) {
    int label = found.conductivity() > 1 ? Findings.CONDUCTIVE : Findings.RESISTIVE;
    int row = (int) ((1 - found.centre().y()) / 2 * SIDE);
    int column = (int) ((1 + found.centre().x()) / 2 * SIDE);
    Deque<Integer> open = new ArrayDeque<>(List.of(row * SIDE + column));
    var object = new BitSet();
    while (!open.isEmpty()) {
      int at = open.pop();
      if (at >= 0 && at < truth.length && truth[at] == label && !object.get(at)) {
        object.set(at);
        open.addAll(List.of(at - 1, at + 1, at - SIDE, at + SIDE));
      }
    }
    return object.stream()
        .mapToObj(at -> new Point(middle(at % SIDE), -middle(at / SIDE), 0))
        .toList();
  }

  private static double middle(int index) {
    return (2 * index + 1.0) / SIDE - 1;
  }
}
