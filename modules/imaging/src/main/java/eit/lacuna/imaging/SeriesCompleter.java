package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Completes the frames of a recording, and tells each kind of notice only once. */
final class SeriesCompleter {
  private record Completed(Estimate estimate, List<Notice> notices) {}

  private static final int AHEAD = 16;

  private final Recording recording;
  private final Notices notes;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final List<Double> expectedErrors = Collections.synchronizedList(new ArrayList<>());

  SeriesCompleter(Recording recording, Notices notes) {
    this.recording = recording;
    this.notes = notes;
  }

  /**
   * For one thread that asks in order; some frames ahead are completed on all cores. The step
   * completes one frame that is not blank.
   */
  IntFunction<Estimate> inOrder(BiFunction<Integer, Notices, Estimate> step) {
    Map<Integer, Completed> ahead = new HashMap<>();
    return frame -> {
      if (!ahead.containsKey(frame)) {
        // The first frame prepares the method, which needs all cores itself.
        int end = Math.min(recording.frames(), frame + (frame == 0 ? 1 : AHEAD));
        List<Completed> block = Parallel.mapRange(end - frame, i -> complete(frame + i, step));
        IntStream.range(frame, end).forEach(own -> ahead.put(own, block.get(own - frame)));
      }
      return told(frame, Objects.requireNonNull(ahead.remove(frame)));
    };
  }

  void sumUp() {
    Diagnosis.onExpectedErrors(List.copyOf(expectedErrors)).ifPresent(notes::add);
  }

  private Completed complete(int frame, BiFunction<Integer, Notices, Estimate> step) {
    if (recording.isBlank(frame)) {
      MeasurementMatrix unknown =
          MeasurementMatrix.of(recording.electrodes(), (j, k) -> Double.NaN);
      return new Completed(Estimate.of(unknown, unknown.values()), List.of());
    }
    List<Notice> own = new ArrayList<>();
    return new Completed(step.apply(frame, own::add), own);
  }

  private Estimate told(int frame, Completed completed) {
    Estimate estimate = completed.estimate();
    List<Notice> all = new ArrayList<>(completed.notices());
    if (!estimate.basis().isEmpty()) {
      all.add(ImageNotes.BASIS.of(frame + 1, estimate.basis()));
    }
    all.stream().filter(note -> said.add(Diagnosis.topicOf(note))).forEach(notes::add);
    expectedErrors.add(estimate.expectedError());
    return estimate;
  }
}
