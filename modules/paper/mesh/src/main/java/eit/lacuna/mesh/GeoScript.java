package eit.lacuna.mesh;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A Gmsh script and the numbers that it is given on the command line, never pasted into its text.
 *
 * @param name what messages and cache files call it
 */
public record GeoScript(String name, String text, SortedMap<String, Double> parameters) {
  /** Copies the parameters, whose names must be identifiers and whose values must be finite. */
  public GeoScript {
    parameters.forEach(
        (key, value) -> {
          if (!key.matches("[A-Za-z]\\w*") || !Double.isFinite(value)) {
            throw new IllegalArgumentException("not a Gmsh parameter: " + key + " = " + value);
          }
        });
    parameters = Collections.unmodifiableSortedMap(new TreeMap<>(parameters));
  }
}
