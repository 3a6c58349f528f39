package eit.lacuna.imaging;

import eit.lacuna.reconstruction.Findings;
import eit.lacuna.support.Notice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Gathers the {@link Findings} of a series, and sums them up. */
final class FindingsLog {
  private final List<Findings> frames = new ArrayList<>();

  void add(Findings findings) {
    frames.add(findings);
  }

  List<Notice> notes() {
    List<Notice> notes = new ArrayList<>();
    if (frames.size() == 1) {
      for (Findings.Inclusion each : frames.get(0).inclusions()) {
        notes.add(
            ImageNotes.INCLUSION.of(
                each.conductivity() > 1 ? "conductive" : "resistive",
                each.centre(),
                each.volume(),
                each.conductivity()));
      }
      if (notes.isEmpty()) {
        notes.add(ImageNotes.NO_INCLUSION.of());
      }
    } else if (frames.isEmpty()) {
      return notes;
    } else {
      notes.add(ImageNotes.INCLUSIONS.of(counts()));
    }
    notes.add(
        (frames.size() == 1 ? ImageNotes.DEVICE : ImageNotes.DEVICE_MEDIANS)
            .of(median(Findings::drift), median(Findings::misfit), faultyChannels()));
    return notes;
  }

  private String counts() {
    Map<Integer, Integer> counts = new TreeMap<>();
    frames.forEach(frame -> counts.merge(frame.inclusions().size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(each -> each.getKey() + " in " + each.getValue() + " frame(s)")
        .collect(Collectors.joining(", "));
  }

  private Notice faultyChannels() {
    Map<String, Integer> often = new LinkedHashMap<>();
    frames.forEach(
        frame -> frame.faultyChannels().forEach(name -> often.merge(name, 1, Integer::sum)));
    often.values().removeIf(count -> 2 * count < frames.size());
    return often.isEmpty()
        ? ImageNotes.SOUND_CHANNELS.of()
        : ImageNotes.FAULTY_CHANNELS.of(String.join(", ", often.keySet()));
  }

  private double median(ToDoubleFunction<Findings> share) {
    return frames.stream().mapToDouble(share).sorted().toArray()[frames.size() / 2];
  }
}
