package eit.lacuna.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps users who mistype a name. */
public final class Names {
  private Names() {}

  /** A remedy that suggests the valid name nearest to the typed one and lists them all. */
  public static String suggest(String typed, Collection<String> valid) {
    return valid.stream()
        .min(
            Comparator.comparingInt(
                name ->
                    LevenshteinDistance.getDefaultInstance()
                        .apply(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))))
        .map(name -> "Did you mean '" + name + "'? Valid names: " + String.join(", ", valid) + ".")
        .orElse("There are none to choose from.");
  }
}
