package eit.lacuna.measurement;

import java.util.Objects;
import java.util.function.IntFunction;

/** Frames that can be read in any order and more than once, from any thread, one at a time. */
public interface FrameSource {
  /** The number of frames. */
  int frames();

  /** A frame, counted from 0. */
  Observation observation(int frame);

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
