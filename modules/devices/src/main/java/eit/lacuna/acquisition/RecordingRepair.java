package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.Edits;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.RecordingWriter;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Knowledge;
import eit.lacuna.repair.RawFrames;
import eit.lacuna.repair.Repair;
import eit.lacuna.repair.RepairedFrame;
import eit.lacuna.repair.Spell;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import us.hebi.matlab.mat.types.Sink;

/** The {@link Repair} of a recording in files: how it is set up, and its frames written again. */
public final class RecordingRepair {
  private static final int FRAMES_PER_TASK = 64;

  /** More electrodes are examined only on request. */
  private static final int MOST_UNASKED = 64;

  /** The heap that a search may take beside other work, in bytes per cube of their number. */
  private static final long HEAP = 800;

  private enum Content {
    VALUES,
    VALUES_BUT_GUESSES,
    ERRORS
  }

  private final Candidates file;
  private final Reading reading;
  private final Repair repair;
  private final RepairSummary summary;

  private RecordingRepair(
      Candidates file, Reading reading, Knowledge given, boolean hasLike, Progress progress) {
    this.file = file;
    this.reading = reading;
    DeviceSettings settings = file.settings;
    settings.requireBadElectrodesIn(file.source, reading.electrodes());
    Knowledge knowledge =
        settings
            .body
            .map(given::model)
            .orElse(given)
            .badElectrodes(settings.dead(reading.electrodes()));
    boolean complex = reading.imaginary().isPresent();
    var raw = new RawFrames(reading.protocol(), reading.frames(), complex, this::valuesAt);
    try {
      repair = Repair.of(raw, knowledge, progress);
    } catch (BadInputException e) {
      throw e.in(file.source);
    }
    summary = new RepairSummary(repair, hasLike);
  }

  /**
   * Reads absolute frames and finds their faults.
   *
   * @param data files and folders, which make one series
   * @param like sound recordings of the same body, for electrodes that never work
   * @param settings what is known of the device; the rest is worked out from the data
   * @param notes is told how the files are read
   * @param progress is told how far the search is
   * @return the faults; values are restored when they are written
   * @throws BadInputException if a file cannot be read, or does not hold absolute voltages
   */
  public static RecordingRepair open(
      List<DataSource> data,
      List<DataSource> like,
      DeviceSettings settings,
      Notices notes,
      Progress progress) {
    Candidates file = Candidates.read(data, Optional.empty(), settings, notes);
    Reading reading = VoltageSearch.raw(file, notes);
    List<RawFrames> others =
        like.stream().map(source -> soundFrames(source, file, reading, notes)).toList();
    return of(file, reading, others, progress);
  }

  /** With the body's shape fitted to the frames, and the faults that the user has stated. */
  static RecordingRepair of(
      Candidates file, Reading reading, List<RawFrames> like, Progress progress) {
    DeviceSettings settings = file.settings;
    Knowledge knowledge = Knowledge.NONE;
    if (settings.body.isEmpty() && reading.electrodes() <= MOST_UNASKED) {
      Body body = Subject.of(reading.typical().visible(settings), file).body();
      knowledge =
          body.isShaped()
              ? knowledge.ring(Arrays.stream(body.angles()).boxed().toList())
              : knowledge;
    }
    for (Spell spell : settings.failing) {
      int electrode = spell.electrode().orElseThrow();
      if (electrode >= reading.electrodes()
          || spell.first() > Math.min(spell.last(), reading.frames() - 1)) {
        throw new BadInputException(
            "‹restore›",
            "%s has %s electrodes and %s frames"
                .formatted(file.source, reading.electrodes(), reading.frames()),
            "Name an electrode and frames within these.");
      }
      knowledge = knowledge.failing(electrode, spell.first(), spell.last());
    }
    for (RawFrames other : like) {
      knowledge = knowledge.like(other);
    }
    return new RecordingRepair(file, reading, knowledge, !like.isEmpty(), progress);
  }

  /** A search that nobody has asked for; it is skipped, with a note, if it would cost too much. */
  static Optional<RecordingRepair> unasked(
      Candidates file, Reading reading, Notices notes, Progress progress) {
    long m = reading.electrodes();
    if (m > MOST_UNASKED || HEAP * m * m * m > Runtime.getRuntime().maxMemory()) {
      notes.add(
          RepairNotes.NOT_SOUGHT
              .of(m, m > MOST_UNASKED ? "time" : "memory", Repair.MOST_ELECTRODES)
              .about(file.source));
      return Optional.empty();
    }
    return Optional.of(new RecordingRepair(file, reading, Knowledge.NONE, false, progress));
  }

  /**
   * Warns of the faults in a file, if it holds absolute frames and they are cheap to examine.
   *
   * @param data a file or a folder
   * @param settings what is known of the device
   * @param notes is told of the faults, or why they were not sought
   * @param progress is told how far the search is
   * @throws BadInputException if the file cannot be read, or does not hold absolute voltages
   */
  public static void inspect(
      DataSource data, DeviceSettings settings, Notices notes, Progress progress) {
    Candidates file = Candidates.read(List.of(data), Optional.empty(), settings, Notices.NONE);
    unasked(file, VoltageSearch.raw(file, Notices.NONE), notes, progress)
        .ifPresent(found -> found.warn(notes));
  }

  /**
   * The faults and the frames as values.
   *
   * @return the same on every call
   */
  public Repair repair() {
    return repair;
  }

  /**
   * The faults as the file of faults has them.
   *
   * @return a line per spell, all counted from 1
   */
  public Table faults() {
    return summary.spells.table();
  }

  /** {@return what could be a fault or the body, and stays as measured, in the same columns} */
  public Table suspects() {
    return summary.suspects.table();
  }

  /** {@return such as "520 of 12480 values (4.2 %)", with a caution if that is a large share} */
  public String replaced() {
    return summary.replaced();
  }

  /**
   * Warns of the faults that the user has not stated, for one who goes on with the spoilt values.
   *
   * @param notes is told nothing if there are none
   */
  public void warn(Notices notes) {
    List<Integer> stated = file.settings.dead(reading.electrodes());
    Predicate<Spell> isBlank =
        spell -> IntStream.rangeClosed(spell.first(), spell.last()).allMatch(reading::isBlank);
    Predicate<Spell> known = isBlank.or(spell -> stated.contains(spell.electrode().orElse(-1)));
    summary.spells.tell(notes.about(file.source), RepairNotes.FAILING, known.negate());
    summary.warnOfGainChanges(notes.about(file.source));
  }

  /**
   * Writes the recording with its spoilt values restored, and NaN for those that cannot be.
   *
   * @param writer made for the same data
   * @param notes is told what was restored, and how well
   * @param progress is told how far the work is
   * @throws BadInputException if the file cannot be written
   */
  public void write(RecordingWriter writer, Notices notes, Progress progress) {
    summary.tell(notes.about(file.source), "written as NaN", true);
    try (var edits = new Restoring(Content.VALUES, spell -> true, progress)) {
      writer.write(file.array, edits);
    }
    Notices ofCopy = notes.about("the repaired copy");
    if (!writer.leftOut().isEmpty()) {
      ofCopy.add(RepairNotes.NOT_COPIED.of(String.join(", ", writer.leftOut())));
    }
    if (writer.frequencies() > 1 && !repair.faults().isEmpty()) {
      ofCopy.add(RepairNotes.OTHER_FREQUENCIES.of(writer.frequencies()));
    }
    if (writer.hasPersonalFields()) {
      ofCopy.add(
          (writer.blanksPersonalData() ? RepairNotes.HEADER_BLANKED : RepairNotes.HEADER).of());
    }
  }

  /**
   * What {@link #write} would write.
   *
   * @param notes is told what was restored, and how well
   * @param progress is told how far the work is
   * @return the recording in its own shape and units, with NaN for values that cannot be restored
   */
  public NumericArray values(Notices notes, Progress progress) {
    summary.tell(notes.about(file.source), "NaN", true);
    return edited(Content.VALUES, spell -> true, progress);
  }

  /**
   * The error bars, in the shape and the units of the recording.
   *
   * @param progress is told how far the work is
   * @return the standard deviation of each restored value, 0 for a measured one and NaN for a lost
   *     one
   */
  public NumericArray errors(Progress progress) {
    return edited(Content.ERRORS, spell -> true, progress);
  }

  /**
   * The file's values for imaging, in which a frame that cannot be restored stays as it is.
   *
   * @param guesses whether channels that are never sound get values; these fit no other recording
   */
  Candidates restored(boolean guesses, Notices notes, Progress progress) {
    summary.tell(
        notes.about(file.source), "imaged as they are, so these images are wrong", guesses);
    Content content = guesses ? Content.VALUES : Content.VALUES_BUT_GUESSES;
    return file.with(edited(content, Spell::restored, progress));
  }

  private NumericArray edited(Content content, Predicate<Spell> chosen, Progress progress) {
    try (var edits = new Restoring(content, chosen, progress)) {
      return (content == Content.ERRORS ? file.array.zeros() : file.array).with(edits);
    }
  }

  /** Puts something in the place of the spoilt values, in the frames of some spells. */
  private final class Restoring implements Edits, AutoCloseable {
    private final Content content;
    private final BitSet frames = new BitSet();
    private final Progress.Task task;

    Restoring(Content content, Predicate<Spell> chosen, Progress progress) {
      this.content = content;
      repair.spells().stream()
          .filter(chosen)
          .forEach(spell -> frames.set(spell.first(), spell.last() + 1));
      task =
          progress.start(
              content == Content.ERRORS ? "Error bars" : "Restoring", frames.cardinality());
    }

    @Override
    public boolean isEmpty() {
      return frames.isEmpty();
    }

    @Override
    public void apply(int from, int to, Sink sink) {
      int[] own =
          IntStream.range(from, Math.min(to, reading.frames())).filter(frames::get).toArray();
      Parallel.forRanges(
          own.length,
          FRAMES_PER_TASK,
          (a, b) -> Arrays.stream(own, a, b).forEach(t -> put(t, sink)));
    }

    private void put(int frame, Sink sink) {
      int n = reading.protocol().size();
      RepairedFrame repaired = repair.frame(frame);
      double[] values = repaired.values();
      Optional<double[]> errors =
          Optional.of(repaired.errors()).filter(all -> content == Content.ERRORS);
      if (content == Content.VALUES_BUT_GUESSES) {
        repair.neverSound().forEach(c -> values[c] = Double.NaN);
      }
      for (int c : repaired.replaced().toArray()) {
        Function<double[], Complex> own =
            all -> new Complex(all[c], all.length > n ? all[n + c] : 0);
        reading.placing().put(frame, c, own.apply(values), errors.map(own), sink);
      }
      task.step();
    }

    @Override
    public void close() {
      task.close();
    }
  }

  private static RawFrames soundFrames(
      DataSource source, Candidates data, Reading ours, Notices notes) {
    Candidates file = Candidates.read(List.of(source), data.patterns(), data.settings, notes);
    Reading reading = VoltageSearch.raw(file, notes);
    double[] zeros = new double[reading.protocol().size()];
    Protocol needed = ours.protocol().withoutDriven();
    if (reading.imaginary().isPresent() != ours.imaginary().isPresent()
        || reading.electrodes() != ours.electrodes()
        || Double.isNaN(StatUtils.sum(needed.takingFrom(reading.protocol()).apply(zeros)))) {
      throw new BadInputException(
          source,
          "it has other channels than " + data.source + ", or only one of them is complex",
          "Give recordings from the same device and protocol as ‹like›.");
    }
    Candidates unstated = file.under(file.settings.copy().badElectrodes(List.of()));
    var own = new RecordingRepair(unstated, reading, Knowledge.NONE, false, Progress.NONE);
    own.summary.spells.tell(notes.about(source), RepairNotes.FAULTY_LIKE, spell -> true);
    return new RawFrames(
        reading.protocol(),
        reading.frames(),
        own.repair.raw().isComplex(),
        t -> own.repair.frame(t).values());
  }

  /** The real part of each channel, and then any imaginary parts. */
  private double[] valuesAt(int frame) {
    int n = reading.protocol().size();
    Optional<Reading.Lookup> imaginary = reading.imaginary();
    double[] values = new double[imaginary.isPresent() ? 2 * n : n];
    Arrays.setAll(
        values, i -> i < n ? reading.real().at(frame, i) : imaginary.get().at(frame, i - n));
    return values;
  }
}
