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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    List<String> paths =
        study.setting(key).stream()
            .filter(setting -> KEY.matcher(key).matches())
            .flatMap(setting -> setting.values().stream().map(Object::toString))
            .toList();
    Map<String, String> labels = new HashMap<>();
    paths.stream()
        .collect(Collectors.groupingBy(path -> bare(baseOf(study, key), path)))
        .forEach(
            (name, namesakes) -> {
              for (int i = 0; i < namesakes.size(); i++) {
                labels.put(
                    namesakes.get(i), namesakes.size() > 1 ? name + " (" + (i + 1) + ")" : name);
              }
            });
    return labels;
  }

  /** A text that quotes the study, with base names for its files. */
  static String bare(StudyFile study, String text) {
    return rewritten(study, text, FileNames::bare);
  }

  /** The study's text with digests for its folders. */
  static String veiled(StudyFile study) {
    return rewritten(study, study.text, FileNames::veiled);
  }

  /** The text of such a study as it was. */
  static String unveiled(StudyFile study) {
    return rewritten(study, study.text, FileNames::unveiled);
  }

  /** A path from a folder, with a digest for each folder on it. */
  static String veiled(Path base, String path) {
    List<String> parts = List.of(path.split("/", -1));
    int folders = foldersOn(base, parts);
    return IntStream.range(0, parts.size())
        .mapToObj(i -> i < folders ? veil(parts.get(i)) : parts.get(i))
        .collect(Collectors.joining("/"));
  }

  /** Such a path as it was. A digest that no folder has stays. */
  static String unveiled(Path base, String path) {
    List<String> parts = new ArrayList<>();
    for (String part : path.split("/", -1)) {
      Path above = base.resolve(parts.isEmpty() ? "" : String.join("/", parts) + "/");
      String[] listed = above.toAbsolutePath().toFile().list();
      // The folders above one's own often cannot be listed.
      Stream<String> names =
          Stream.concat(
              Stream.ofNullable(listed).flatMap(Stream::of),
              Stream.of(base.toAbsolutePath().toString().split("/", -1)));
      parts.add(
          part.startsWith("#")
              ? names.filter(name -> veil(name).equals(part)).findAny().orElse(part)
              : part);
    }
    return String.join("/", parts);
  }

  private static String bare(Path base, String path) {
    List<String> parts = List.of(path.split("/", -1));
    String rest = String.join("/", parts.subList(foldersOn(base, parts), parts.size()));
    return rest.isEmpty() ? BaseName.of(base) : rest;
  }

  /** What follows the folders is a file, perhaps with a variable, or no path at all. */
  private static int foldersOn(Path base, List<String> parts) {
    int count = 0;
    while (count < parts.size()
        && Files.isDirectory(base.resolve(String.join("/", parts.subList(0, count + 1)) + "/"))) {
      count++;
    }
    return count;
  }

  private static String veil(String name) {
    return name.matches("\\.{0,2}") ? name : "#" + Digest.of(name).substring(0, 12);
  }

  private static Path baseOf(StudyFile study, String key) {
    return key.startsWith("recording.") ? study.recordings() : study.folder();
  }

  private static String rewritten(
      StudyFile study, String text, BiFunction<Path, String, String> change) {
    Map<String, Path> names = new LinkedHashMap<>();
    for (StudyFile.Setting setting : study.settings) {
      if (KEY.matcher(setting.key()).matches()) {
        setting.values().forEach(name -> names.put(name.toString(), baseOf(study, setting.key())));
      }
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
}
