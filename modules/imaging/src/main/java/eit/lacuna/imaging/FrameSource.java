package eit.lacuna.imaging;

import eit.lacuna.measurement.Observation;
import java.util.function.IntFunction;

/** Frames that can be read in any order and more than once, from any thread, one at a time. */
record FrameSource(int frames, IntFunction<Observation> reader) {
  /** A frame, counted from 0. */
  Observation observation(int frame) {
    return reader.apply(frame);
  }
}
