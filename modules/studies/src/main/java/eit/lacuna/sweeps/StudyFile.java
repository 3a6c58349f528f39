package eit.lacuna.sweeps;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;

/** A study file: settings, some of which are lists, and a case for every combination of them. */
public final class StudyFile {
  static final int MOST_CASES = 200_000;
  private static final int LARGEST_FILE = 1 << 20;

  /** The values of a key, and where it stands in the file. */
  record Setting(String key, List<Object> values, int line) {}

  public final Path file;
  final String text;
  public final String title;
  final boolean withGreit;
  final List<Setting> settings;
  final Map<String, Command> commands = new TreeMap<>();

  /** The key that tables and plots run along: the chosen one, or the longest sweep of a number. */
  final Optional<String> axis;

  /** The settings of the cases, and those of the whole study. */
  private final List<Setting> all;

  /** The names of files are taken below this folder, and those of recordings below the next. */
  final Path base;

  final Path recordings;
  final Optional<Export> entry;
  private final Map<String, Map<String, String>> labels = new ConcurrentHashMap<>();

  StudyFile(
      Path file,
      String text,
      List<Setting> all,
      Path base,
      Path recordings,
      Optional<Export> entry) {
    this.file = file;
    this.text = text;
    this.all = all;
    this.base = base;
    this.recordings = recordings;
    this.entry = entry;
    settings = all.stream().filter(s -> Schema.isOfCase(s.key())).sorted(Schema.order()).toList();
    Map<String, Object> firsts = new HashMap<>();
    all.forEach(setting -> firsts.put(setting.key(), setting.values().get(0)));
    var values = new CaseValues(this, 0, 0, firsts);
    title = values.text("title", stem(file));
    withGreit = values.flag("greit");
    axis =
        values
            .optionalText("plot_against")
            .or(() -> numericSweeps().stream().filter(key -> !Schema.isSeed(key)).findFirst());
    for (String key : firsts.keySet()) {
      if (key.startsWith(Schema.COMMANDS)) {
        String name = key.substring(Schema.COMMANDS.length(), key.lastIndexOf('.'));
        commands.put(name, Command.of(name, values));
      }
    }
    if (combinations(key -> true) > MOST_CASES) {
      throw new BadInputException(
          file,
          "sweeps over more than the limit of " + MOST_CASES + " cases",
          "Split it, or shorten its lists.");
    }
  }

  /** Reads a study; a mistake is bad input that names its line. */
  public static StudyFile read(Path file) {
    try (Reader in = Texts.open(file)) {
      if (Files.size(file) > LARGEST_FILE) {
        throw new BadInputException(file, "is over the limit of 1 MB", "Give a study in TOML.");
      }
      String text = IOUtils.toString(in);
      if (text.contains("\uFFFD")) {
        throw new BadInputException(
            file,
            "is not in the encoding UTF-8, which TOML requires; it may be in Windows-1252",
            "Save it again as UTF-8.");
      }
      return StudyParser.parse(file, text.replaceAll("\r\n?", "\n"));
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** The file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** This study with its recordings in a folder, and not beside it. */
  public StudyFile withDataIn(Path folder) {
    return in(base, folder);
  }

  /** This study with its files below one folder, and its recordings below another. */
  StudyFile in(Path files, Path data) {
    return new StudyFile(file, text, all, files, data, entry);
  }

  /** This study with other values for a key, or with none to leave the key out. */
  public StudyFile with(String key, List<?> values) {
    List<Setting> changed = new ArrayList<>(all);
    changed.removeIf(each -> each.key().equals(key));
    if (!values.isEmpty()) {
      changed.add(new Setting(key, List.copyOf(values), setting(key).map(Setting::line).orElse(1)));
    }
    return new StudyFile(file, text, changed, base, recordings, entry);
  }

  /** This study with one more method, whose answers are given. */
  StudyFile with(Export given, boolean isImage) {
    String key = isImage ? Schema.RECONSTRUCTION : Schema.INTERPOLATION;
    List<Object> usual = List.of(isImage ? "none" : "geometric");
    List<Object> names = new ArrayList<>(setting(key).map(Setting::values).orElse(usual));
    names.add(given.name);
    return new StudyFile(file, text, with(key, names).all, base, recordings, Optional.of(given));
  }

  /** Whether a method is a command or an entry, and not Lacuna's own or a plug-in's. */
  boolean isOutside(String method) {
    return commands.containsKey(method)
        || entry.filter(given -> given.name.equals(method)).isPresent();
  }

  /** What tables call a value that is text. */
  String label(String key, String value) {
    return labels
        .computeIfAbsent(key, unused -> FileNames.labels(this, key))
        .getOrDefault(value, value);
  }

  /** The folder below which a key's files are. */
  Path baseOf(String key) {
    return key.startsWith("recording.") ? recordings : base;
  }

  Path folder() {
    return base.toAbsolutePath();
  }

  Optional<Setting> setting(String key) {
    return all.stream().filter(each -> each.key().equals(key)).findFirst();
  }

  boolean sets(String prefix) {
    return all.stream().anyMatch(each -> each.key().startsWith(prefix));
  }

  private double combinations(Predicate<String> keys) {
    return settings.stream()
        .filter(s -> keys.test(s.key()))
        .mapToDouble(s -> s.values().size())
        .reduce(1, (a, b) -> a * b);
  }

  /** The number of cases that differ in more than their methods. */
  int datasets() {
    return (int) combinations(key -> !Schema.isMethod(key));
  }

  List<CaseValues> cases() {
    int count = (int) combinations(key -> true);
    int methods = count / datasets();
    List<CaseValues> cases = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int index = 0; index < count; index++) {
      Map<String, Object> values = new HashMap<>();
      int stride = count;
      for (Setting setting : settings) {
        stride /= setting.values().size();
        values.put(setting.key(), setting.values().get(index / stride % setting.values().size()));
      }
      boolean outside = dropUnused(values);
      var each = new CaseValues(this, cases.size() + 1, index / methods + 1, values);
      if (!outside || seen.add(each.canonical(key -> true))) {
        cases.add(each);
      }
    }
    return cases;
  }

  /** An outside method has no use for what is set for the others, and must not be counted twice. */
  private boolean dropUnused(Map<String, Object> values) {
    Object imager = values.getOrDefault(Schema.RECONSTRUCTION, "none");
    boolean image = isOutside(imager.toString());
    boolean matrix =
        imager.equals("none")
            && isOutside(values.getOrDefault(Schema.INTERPOLATION, "").toString());
    if (image || matrix) {
      List<String> kept = List.of(Schema.RECONSTRUCTION, matrix ? Schema.INTERPOLATION : "");
      values.keySet().removeIf(key -> Schema.isMethod(key) && !kept.contains(key));
    }
    return image || matrix;
  }

  /** The keys with more than one value. */
  List<String> swept() {
    return settings.stream().filter(s -> s.values().size() > 1).map(Setting::key).toList();
  }

  /** Those of them that change the data, and not the method. */
  List<String> sweptData() {
    return swept().stream().filter(key -> !Schema.isMethod(key)).toList();
  }

  List<String> numericSweeps() {
    return settings.stream()
        .filter(s -> s.values().size() > 1 && s.values().get(0) instanceof Number)
        .sorted(Comparator.comparingInt(s -> -s.values().size()))
        .map(Setting::key)
        .toList();
  }

  /** The file and, if the key is in it, the line. */
  String placeOf(String key) {
    return setting(key).map(s -> file + ", line " + s.line()).orElse(file.toString());
  }
}
