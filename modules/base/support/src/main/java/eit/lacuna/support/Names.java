package eit.lacuna.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Helps users who mistype a name. */
public final class Names {
  private Names() {}

  /** A remedy that suggests the valid name nearest to the typed one and lists them all. */
  public static String suggest(String typed, Collection<String> valid) {
    return valid.stream()
        .min(Comparator.comparingInt(name -> editDistance(typed, name)))
        .map(name -> "Did you mean '" + name + "'? Valid names: " + String.join(", ", valid) + ".")
        .orElse("There are none to choose from.");
  }

  private static int editDistance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        boolean same = Character.toLowerCase(a.charAt(i)) == Character.toLowerCase(b.charAt(j));
        int best = Math.min(diagonal + (same ? 0 : 1), Math.min(row[j], row[j + 1]) + 1);
        diagonal = row[j + 1];
        row[j + 1] = best;
      }
    }
    return row[b.length()];
  }
}
