package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.Observation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * What an array would be read as, with no flags.
 *
 * @param lines each reading that its shape allows, with its evidence
 * @param frames under the likeliest reading; 0 if there is none
 * @param absolute whether the frames are voltages, and so need a reference
 * @param chest whether they come from an instrument for the chest, and fit no tank
 * @param stated whether the file itself says what its protocol is
 * @param likeliest what that reading gives; empty if there is none
 */
public record Survey(
    List<String> lines,
    int frames,
    boolean absolute,
    boolean chest,
    boolean stated,
    Optional<Sample> likeliest) {
  /**
   * The start of a recording.
   *
   * @param first the number of the first frame that is not blank, counted from 1
   * @param frame its usable values
   * @param misfit the least by which the frames miss the unit disk, under any reading
   * @param disorder their reciprocity error or, with no reciprocal values, their roughness
   */
  public record Sample(int first, Observation frame, double misfit, double disorder) {}

  /** Of an array by itself. */
  public static Survey of(NumericArray array) {
    Optional<String> pairs = AllPairs.describe(array);
    if (pairs.isPresent()) {
      List<String> lines = List.of(pairs.get() + ", which Lacuna cannot image");
      return new Survey(lines, 0, false, false, false, Optional.empty());
    }
    return of(
        new Candidates(
            new DataSource(Path.of(""), ""),
            array.asFrames(OptionalInt.empty(), false, Notices.NONE),
            Optional.empty(),
            new DeviceSettings(),
            Notices.NONE));
  }

  /**
   * Of a file or a folder, with the patterns that it carries.
   *
   * @throws BadInputException if it does not give one array
   */
  public static Survey of(DataSource source, Optional<DecimalMark> mark, Consumer<String> notes) {
    var settings = new DeviceSettings();
    mark.ifPresent(settings::decimalMark);
    return of(Candidates.read(List.of(source), Optional.empty(), settings, Notices.of(notes)));
  }

  private static Survey of(Candidates candidates) {
    DeviceSettings settings = candidates.settings;
    List<Reading> usual = candidates.usual(OptionalInt.empty());
    Ranking byReciprocity = Ranking.byFrames(usual, Evidence::reciprocity, settings);
    Ranking byModel =
        new ReferenceSearch(candidates, Optional.empty(), ReferenceFrames.all(), Notices.NONE)
            .byModel();
    Optional<Reading> fitting = byModel.contenders().stream().findFirst();
    Optional<Reading> likeliest =
        fitting
            .or(() -> byReciprocity.contenders().stream().findFirst())
            .or(() -> usual.stream().filter(reading -> !Reshaping.made(reading)).findFirst());
    List<String> lines = new ArrayList<>();
    for (Reading reading : usual) {
      if (!Reshaping.made(reading)
          || likeliest.filter(best -> best.toString().equals(reading.toString())).isPresent()) {
        Observation frame = Evidence.visible(reading.near(reading.frames() / 2), settings);
        lines.add(
            reading
                + (frame.reciprocityError().isEmpty()
                    ? ""
                    : " (reciprocity error " + Wording.percent(Evidence.reciprocity(frame)) + ")"));
      }
    }
    Optional<Notice> absolute =
        byModel.winner().map(reading -> byModel.describe(reading, "misfit to the unit disk"));
    absolute.ifPresent(words -> lines.add("absolute voltages: " + words));
    return new Survey(
        lines,
        likeliest.map(Reading::frames).orElse(0),
        fitting.isPresent() || candidates.isFromAnInstrument(),
        ReferenceFit.isChest(candidates.isRelative() && candidates.hasEvenGains(), byModel.score()),
        candidates.isStated(),
        likeliest.map(reading -> sample(reading, byModel.score(), settings)));
  }

  private static Sample sample(Reading reading, double misfit, DeviceSettings settings) {
    double disorder =
        Evidence.mean(
            reading.visibleSample(settings),
            frame ->
                frame.reciprocityError().isEmpty() && frame.protocol().isAdjacent()
                    ? Evidence.roughness(frame)
                    : Evidence.reciprocity(frame));
    return new Sample(
        1 + reading.notBlankFrom(0), Evidence.visible(reading.near(0), settings), misfit, disorder);
  }
}
