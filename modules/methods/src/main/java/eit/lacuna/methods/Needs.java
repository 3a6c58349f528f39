package eit.lacuna.methods;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;

/** The one place where a method's needs are held against a problem, and a refusal is worded. */
final class Needs {
  private Needs() {}

  static void require(Method<?> method, Problem problem) {
    String lack = lack(method.description(), problem);
    if (!lack.isEmpty()) {
      var all = method instanceof CompletionMethod ? Methods.completions() : Methods.imagers();
      var able = new TreeSet<>(all.names());
      able.removeIf(name -> !lack(all.named(name).description(), problem).isEmpty());
      throw new BadInputException(
          "the " + method.description().name() + " method",
          lack,
          "Use another method: " + String.join(", ", able) + ".");
    }
  }

  /** Empty if every need is met, or is one that a pipeline provides for. */
  private static String lack(Description method, Problem problem) {
    Protocol protocol = problem.protocol();
    List<Need> needs = method.needs();
    DoubleSummaryStatistics background = problem.reference().background().range();
    if (protocol.electrodes() > method.mostElectrodes()) {
      return protocol.electrodes() + " electrodes are over its limit of " + method.mostElectrodes();
    } else if (needs.contains(Need.ADJACENT_ENTRIES) && !(protocol.knownEntries().coverage() > 0)) {
      return "it needs entries of the adjacent matrix, and this protocol determines none";
    } else if (needs.contains(Need.NO_OTHER_GAPS) && protocol.knownEntries().coverage() != 1) {
      return "it fills only the driven entries, and others are missing too";
    } else if (needs.contains(Need.TWO_DIMENSIONS) && problem.mesh().dimension() != 2) {
      return "it needs a 2D mesh, and this one is 3D";
    } else if (needs.contains(Need.UNIFORM_BACKGROUND)
        && background.getMin() != background.getMax()) {
      return "it needs a uniform background, and this model's varies";
    }
    return "";
  }
}
