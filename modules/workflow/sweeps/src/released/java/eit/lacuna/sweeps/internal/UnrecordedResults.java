package eit.lacuna.sweeps.internal;

import eit.lacuna.support.OutputFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Recognises by their content the files in a study's folder of version 0.1.0, which kept no record.
 */
final class UnrecordedResults {
  private static final int HEAD = 1 << 26;
  private static final Pattern PICTURE = Pattern.compile("(?m)^!\\[(\\w+)]\\((\\1\\.png)\\)$");

  private UnrecordedResults() {}

  static List<String> in(Path folder) {
    if (!OutputFolder.head(folder.resolve("provenance.md"), 200).contains("| study format | 1 |")) {
      return List.of();
    }
    List<String> files = new ArrayList<>(List.of("provenance.md"));
    if (OutputFolder.head(folder.resolve("results.csv"), 200).startsWith("case,")) {
      files.add("results.csv");
    }
    if (OutputFolder.head(folder.resolve("results.tex"), 200).startsWith("% error_percent")) {
      files.add("results.tex");
    }
    String page = OutputFolder.head(folder.resolve("results.md"), HEAD);
    if (page.contains("\n![error_percent](error_percent.png)\n")) {
      files.add("results.md");
      PICTURE.matcher(page).results().forEach(link -> files.add(link.group(2)));
    }
    return files;
  }
}
