package eit.lacuna.sweeps;

import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Turns a study into its trials, and checks them all before any is computed. */
final class StudyPlan {
  private StudyPlan() {}

  static List<PlannedTrial> of(StudyFile study, Laboratory laboratory, Notices notes) {
    var tanks = new Tanks(laboratory.mesher(), notes);
    List<CaseValues> cases = study.cases();
    Map<String, TankAndPhantom> scenes = new HashMap<>();
    Map<String, StudyPatterns> protocols = new HashMap<>();
    Function<CaseValues, PlannedTrial> plan =
        each -> {
          TankAndPhantom scene =
              scenes.computeIfAbsent(each.simulation(), unused -> TankAndPhantom.of(each, tanks));
          StudyPatterns protocol =
              protocols.computeIfAbsent(
                  scene.electrodes() + each.canonical(key -> key.startsWith("protocol.")),
                  unused -> StudyPatterns.of(each, scene.electrodes()));
          return new PlannedTrial(each, scene, protocol);
        };
    List<PlannedTrial> trials =
        cases.stream().map(each -> each.naming(() -> plan.apply(each))).toList();

    for (String name : study.commands.keySet()) {
      if (trials.stream().noneMatch(trial -> trial.outside.equals(name))) {
        throw new BadInputException(
            study.file,
            "the command " + name + " has no effect in this study",
            "Name it in method.interpolation or method.reconstruction, or remove it.");
      }
    }
    for (StudyFile.Setting setting : study.settings) {
      if (cases.stream().noneMatch(each -> each.wasAsked(setting.key()))) {
        throw new BadInputException(
            study.placeOf(setting.key()),
            setting.key() + " has no effect in this study",
            "Remove it, or see docs/reference.md for what it goes with.");
      }
    }
    return trials;
  }
}
