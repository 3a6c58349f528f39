package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the electrodes among a file's physical groups by their names. */
final class ElectrodeGroups {
  private static final int FEWEST = 4;
  private static final int MOST = 512;
  private static final String NAMING =
      "Name the physical groups electrode-1, electrode-2, … in the order of the adjacent pattern.";

  /** Tried in turn, so that "E1" is an electrode only where no group has a clearer name. */
  private static final List<Pattern> SPELLINGS =
      Stream.of("ele[ck](?:t|trode)?", "el?")
          .map(stem -> Pattern.compile("(?i)" + stem + "[\\s_#.:-]*(\\d{1,9})"))
          .toList();

  private ElectrodeGroups() {}

  /** The electrodes' groups in the order of their numbers. */
  static List<RawMesh.Group> find(Map<RawMesh.Group, String> names, Notices notes) {
    SortedMap<Integer, RawMesh.Group> numbered =
        SPELLINGS.stream()
            .map(spelling -> numbered(names, spelling))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElseThrow(() -> none(names.values()));
    int expected = Math.min(1, numbered.firstKey());
    if (expected == 0) {
      notes.add(MeshNotes.ELECTRODES_FROM_ZERO.of());
    }
    for (int number : numbered.keySet()) {
      if (number != expected) {
        throw new BadInputException(
            "electrode " + expected,
            "is missing, which leaves a gap in the numbers up to " + numbered.lastKey(),
            NAMING);
      }
      expected++;
    }
    if (numbered.size() < FEWEST || numbered.size() > MOST) {
      throw new BadInputException(
          "electrodes",
          "there are " + numbered.size() + ", and the limits are " + FEWEST + " to " + MOST,
          NAMING);
    }
    return List.copyOf(numbered.values());
  }

  private static SortedMap<Integer, RawMesh.Group> numbered(
      Map<RawMesh.Group, String> names, Pattern spelling) {
    var found = new TreeMap<Integer, RawMesh.Group>();
    names.forEach(
        (group, name) -> {
          Matcher match = spelling.matcher(name);
          if (match.matches()) {
            RawMesh.Group rival = found.put(Integer.parseInt(match.group(1)), group);
            if (rival != null) {
              throw new BadInputException(
                  "groups '" + names.get(rival) + "' and '" + name + "'",
                  "they name the same electrode",
                  NAMING);
            }
          }
        });
    return found;
  }

  private static BadInputException none(Collection<String> names) {
    String groups =
        names.isEmpty()
            ? "no physical group has a name"
            : "the groups are " + names.stream().limit(12).collect(Collectors.joining(", "));
    return new BadInputException("no electrodes", groups, NAMING);
  }
}
