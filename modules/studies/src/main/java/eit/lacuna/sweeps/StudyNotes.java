package eit.lacuna.sweeps;

import static eit.lacuna.support.Notice.remark;
import static eit.lacuna.support.Notice.warning;

import eit.lacuna.support.Notice.Kind;

/** What is said of a study. */
final class StudyNotes {
  static final Kind CASES =
      remark("cases", "[shard {shard}: ]{cases} case(s), {finished} finished before");
  static final Kind OTHER_BUILD =
      remark(
          "other-build",
          "{folder} holds this study's whole results from another build of Lacuna, and they are left as they are; run without ‹merge› to compute them again");
  static final Kind CASES_WARNED =
      remark("cases-warned", "{affected} of {cases} case(s) have warnings; notes.csv lists them");
  static final Kind WROTE =
      remark(
          "wrote",
          "wrote results.csv, results.md, notes.csv, LaTeX tables, figures and provenance.md to {folder}");
  static final Kind MODEL_UNUSED =
      warning(
          "model-unused",
          "its contact impedances or conductivities are left out; domain.use_model = true takes them, as the commands do");

  static final Kind SHARED_NOISE =
      warning(
          "shared-noise",
          "all phantoms have one pattern of noise, so the comparisons may call equal methods different; export or run the study without noise.shared");
  static final Kind UNUSABLE =
      warning(
          "unusable-answer",
          "the answer of {method} is {status}: {reason}; it counts as the worst result");
  static final Kind UNUSABLE_ANSWERS =
      warning(
          "unusable-answers",
          "{affected} of {cases} answer(s) of {method} are {status}, and count as the worst result: case {names}");
  static final Kind UNASKED =
      warning(
          "unasked-answers", "{count} file(s) answer no case and are not scored, such as {name}");
  static final Kind OLD_ANSWERS =
      warning(
          "old-answers",
          "{count} answer(s) are older than the inputs that they are scored against, such as {name}. Unless the export was only copied, they answer an earlier one: compute them again");
  static final Kind OTHER_DATA =
      warning(
          "other-data",
          "the matrix of {method} is far from the values that it was given, so it may answer another case or an earlier export");
  static final Kind NAN_OUTSIDE =
      warning("nan-outside", "the image is NaN outside the bound, which is scored as 0");
  static final Kind ANSWERS =
      remark("answers", "the answers are taken for {kind} (‹as› overrides)");
  static final Kind COMMAND = remark("command", "running {method} on {cases} case(s)");
  static final Kind FIXED_MESH =
      remark(
          "fixed-mesh",
          "the {phantoms} phantoms share one mesh, which is quick and a little less exact; domain.meshing = \"fitted\" meshes each, as lacuna run does by default");
  static final Kind EXPORTED =
      remark("exported", "wrote cases.csv, inputs and truths for {cases} case(s) to {folder}");

  private StudyNotes() {}
}
