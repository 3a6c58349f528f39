package eit.lacuna.experiments.calibration;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** A number that the paper leaves open, with the range in which a fit looks for it. */
record Unknown(String name, double low, double high) {
  /** The value so far along the range, from 0 to 1. */
  double at(double share) {
    return low + (high - low) * share;
  }

  double shareOf(double value) {
    return (value - low) / (high - low);
  }

  /** By name, the values of some unknowns that are each so far along their range. */
  static SortedMap<String, Double> values(List<Unknown> unknowns, IntToDoubleFunction share) {
    var values = new TreeMap<String, Double>();
    for (int i = 0; i < unknowns.size(); i++) {
      values.put(unknowns.get(i).name(), unknowns.get(i).at(share.applyAsDouble(i)));
    }
    return values;
  }
}
