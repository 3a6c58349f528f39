package eit.lacuna.facade;

import eit.lacuna.acquisition.ReferenceFrames;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Pipes;
import eit.lacuna.formats.Series;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Voltages from an array or a file, perhaps with their reference. NaN is missing.
 *
 * <p>Their protocol and layout are worked out when a {@link Model} uses them, as by the commands.
 * An m × m matrix has a row for each measured pair and a column for each driven one.
 */
public final class Frames {
  private final Optional<DataSource> file;
  private final Supplier<NumericArray> array;
  private final Optional<Frames> reference;

  private Frames(
      Optional<DataSource> file, Supplier<NumericArray> array, Optional<Frames> reference) {
    this.file = file;
    this.array = array;
    this.reference = reference;
  }

  Frames(NumericArray array) {
    this(Optional.empty(), () -> array, Optional.empty());
  }

  /**
   * A copy of one matrix, or of a table with a row for each frame.
   *
   * @param rows of equal length
   * @return differences, unless {@link #against} or a setting gives their reference
   */
  public static Frames of(double[][] rows) {
    return of(Rows.joined(rows, "the voltages"), null, new int[] {rows.length, rows[0].length});
  }

  /**
   * A copy of any real or complex array.
   *
   * @param real the values, with the last index running fastest
   * @param imaginary as many, or null if the values are real
   * @param shape the length along each axis
   * @return differences, unless {@link #against} or a setting gives their reference
   */
  public static Frames of(double[] real, double @Nullable [] imaginary, int[] shape) {
    if (shape.length == 0
        || Arrays.stream(shape).anyMatch(length -> length < 1)
        || Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) != real.length
        || (imaginary != null && imaginary.length != real.length)) {
      throw new BadInputException(
          "the voltages",
          real.length + " value(s) in the shape " + Arrays.toString(shape) + " are no frames",
          "Give an m × m matrix, a list of values, or several of either.");
    }
    double[] first = real.clone();
    double[] second = imaginary == null ? new double[0] : imaginary.clone();
    return new Frames(
        NumericArray.rowMajor(
            Arrays.stream(shape).boxed().toList(),
            at -> first[at],
            second.length == 0 ? null : at -> second[at]));
  }

  /**
   * A recording in any format that the commands read.
   *
   * @param name a file, {@code FILE:VARIABLE}, or a folder that holds a series
   * @return frames that are read when they are used
   */
  public static Frames read(String name) {
    DataSource source = DataSource.parse(name);
    var kept = new Lazy<NumericArray>();
    Supplier<NumericArray> reader =
        () ->
            Series.join(
                Series.expand(List.of(source), Notices.NONE),
                each ->
                    each.read(Optional.empty(), Notices.NONE)
                        .asFrames(OptionalInt.empty(), false, Notices.NONE),
                length -> true,
                Notices.NONE);
    return new Frames(
        Optional.of(source), () -> Result.spelt(() -> kept.get(reader)), Optional.empty());
  }

  /**
   * These frames as absolute voltages.
   *
   * @param before the body before the change; several frames are averaged
   * @return new frames
   */
  public Frames against(Frames before) {
    return new Frames(file, array, Optional.of(before));
  }

  /** {@return the length along each axis; an instrument's file has a row for each frame} */
  public int[] shape() {
    return array.get().shape().stream().mapToInt(Integer::intValue).toArray();
  }

  /** {@return the real parts as they were given, with the last index running fastest} */
  public double[] real() {
    return array.get().reals().toArray();
  }

  /** {@return the imaginary parts likewise, or none} */
  public double[] imaginary() {
    NumericArray values = array.get();
    return IntStream.range(0, values.isComplex() ? values.size() : 0)
        .mapToDouble(values::imaginary)
        .toArray();
  }

  @Override
  public String toString() {
    return file.map(Object::toString).orElseGet(() -> array.get() + " values");
  }

  /** Does work that can open these frames and their reference as it opens files. */
  <T> T opening(Settings settings, Function<Sources, T> work) {
    Optional<ReferenceFrames> chosen = settings.text("reference_frames").map(ReferenceFrames::new);
    if (settings.flag("difference") && (reference.isPresent() || chosen.isPresent())) {
      throw settings.fault("difference", "Leave it out, or the reference.");
    }
    Pipes given = Pipes.current();
    var sources =
        new Sources(
            List.of(source(given, "the array")),
            reference.map(before -> before.source(given, "the reference array")),
            chosen);
    return given.during(() -> work.apply(sources));
  }

  private DataSource source(Pipes given, String name) {
    if (file.isEmpty()) {
      given.hand(Path.of(name), array.get());
    }
    return file.orElseGet(() -> new DataSource(Path.of(name), ""));
  }
}
