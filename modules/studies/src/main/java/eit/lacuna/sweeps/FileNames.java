package eit.lacuna.sweeps;

import eit.lacuna.support.BaseName;
import eit.lacuna.support.Digest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Keeps the names of folders out of what a study writes, since they often name patients.
 *
 * <p>Results show base names. An export must lead back to the study's files, so it has a digest in
 * place of each folder's name, which is matched against the folders that are there.
 */
final class FileNames {
  private static final Pattern KEY =
      Pattern.compile(
          "domain\\.(pixel_)?file|recording\\.(data|reference|truth)|protocol\\.\\w+_patterns");

  private FileNames() {}

  /** What tables call the files of a key. Files of one name are numbered in the study's order. */
  static Map<String, String> labels(StudyFile study, String key) {
    Map<String, List<String>> namesakes = new HashMap<>();
    for (String path : study.setting(key).map(FileNames::paths).orElse(List.of())) {
      namesakes.computeIfAbsent(bare(study.baseOf(key), path), name -> new ArrayList<>()).add(path);
    }
    Map<String, String> labels = new HashMap<>();
    namesakes.forEach(
        (name, paths) -> {
          for (int i = 0; i < paths.size(); i++) {
            labels.put(paths.get(i), paths.size() > 1 ? name + " (" + (i + 1) + ")" : name);
          }
        });
    return labels;
  }

  /** A text that quotes the study, with a change to the path of each of its files. */
  static String rewritten(StudyFile study, String text, BiFunction<Path, String, String> change) {
    Map<String, Path> names = new LinkedHashMap<>();
    for (StudyFile.Setting setting : study.settings) {
      paths(setting).forEach(name -> names.put(name, study.baseOf(setting.key())));
    }
    study.commands.values().stream()
        .flatMap(command -> Stream.concat(command.words().stream(), command.files().stream()))
        .filter(word -> word.matches("[^\0]+"))
        .forEach(word -> names.put(word, study.folder()));
    String result = text;
    for (Map.Entry<String, Path> name : names.entrySet()) {
      String changed = change.apply(name.getValue(), name.getKey());
      for (String quote : List.of("\"", "'")) {
        result = result.replace(quote + name.getKey() + quote, quote + changed + quote);
      }
    }
    return result;
  }

  /** A path from a folder, with no folder in it. */
  static String bare(Path base, String path) {
    String rest = path.substring(endOfFolders(base, path));
    return rest.isEmpty() ? BaseName.of(base) : rest;
  }

  /** A path from a folder, with a digest for each folder on it. */
  static String veiled(Path base, String path) {
    int end = endOfFolders(base, path);
    Stream<String> folders = Stream.of(path.substring(0, end).split("/", -1));
    return String.join("/", folders.map(FileNames::veil).toList()) + path.substring(end);
  }

  /** Such a path as it was. A digest that no folder has stays. */
  static String unveiled(Path base, String path) {
    List<String> parts = new ArrayList<>();
    for (String part : path.split("/", -1)) {
      Path above = base.resolve(parts.isEmpty() ? "" : String.join("/", parts) + "/");
      // The folders above one's own often cannot be listed.
      String[] own = base.toAbsolutePath().toString().split("/", -1);
      Stream<String> names =
          Stream.of(ArrayUtils.addAll(own, above.toAbsolutePath().toFile().list()));
      parts.add(
          names
              .filter(name -> part.startsWith("#") && veil(name).equals(part))
              .findAny()
              .orElse(part));
    }
    return String.join("/", parts);
  }

  private static List<String> paths(StudyFile.Setting setting) {
    boolean isFile = KEY.matcher(setting.key()).matches();
    return isFile ? setting.values().stream().map(Object::toString).toList() : List.of();
  }

  /** What follows the folders is a file, perhaps with a variable, or no path at all. */
  private static int endOfFolders(Path base, String path) {
    int end = path.length();
    while (end > 0 && !Files.isDirectory(base.resolve(path.substring(0, end)))) {
      end = path.lastIndexOf('/', end - 2) + 1;
    }
    return end;
  }

  private static String veil(String name) {
    return name.matches("\\.{0,2}") ? name : "#" + Digest.of(name).substring(0, 12);
  }
}
