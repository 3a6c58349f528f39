package eit.lacuna.measurement;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Frames that can be read in any order and more than once, from any thread, one at a time. */
public interface FrameSource {
  /** The number of frames. */
  int frames();

  /** A frame, counted from 0. */
  Observation observation(int frame);

  /** All frames in order; each is read when the stream comes to it. */
  default Stream<Observation> stream() {
    return IntStream.range(0, frames()).mapToObj(this::observation);
  }

  /** So many frames, each made when it is asked for. */
  static FrameSource of(int count, IntFunction<Observation> frame) {
    return new FrameSource() {
      @Override
      public int frames() {
        return count;
      }

      @Override
      public Observation observation(int index) {
        return frame.apply(Objects.checkIndex(index, count));
      }
    };
  }
}
