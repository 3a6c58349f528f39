package eit.lacuna.formats;

import static eit.lacuna.support.Notice.remark;
import static eit.lacuna.support.Notice.warning;

import eit.lacuna.support.Notice.Kind;

/** What is said of a file as it is read. */
final class FileNotes {
  static final Kind SERIES =
      remark(
          "series",
          "its {files} .{extension} file(s) are one series[; {others} other file(s) are left out]");
  static final Kind SEVERAL_RECORDINGS =
      remark(
          "several-recordings",
          "it holds {count} frequencies or recordings; number {used} of {count} is used[; name another as in FILE:{other}]");
  static final Kind UNREADABLE_VARIABLE =
      remark("unreadable-variable", "using '{used}'; '{other}' cannot be read");
  static final Kind SKIPPED_LINES =
      remark("skipped-lines", "skipped {lines} line(s) of titles, headers or footers");
  static final Kind SKIPPED_MARKERS =
      remark("skipped-markers", "left out {lines} marker line(s) between the rows of numbers");
  static final Kind SKIPPED_COLUMNS =
      remark("skipped-columns", "skipped {columns} column(s) of labels or indices");
  static final Kind SKIPPED_REMARKS =
      remark("skipped-remarks", "skipped text after column {column}");
  static final Kind DECIMAL_COMMA = remark("decimal-comma", "read commas as decimal marks");
  static final Kind COLUMNS_ARE_PARTS =
      remark("columns-are-parts", "its columns are {parts}, so they make one list of values");
  static final Kind DECLARED_COUNT =
      remark(
          "declared-count",
          "its header counts {values} values, so what follows row {values} of the numbers is left out");
  static final Kind PART_FRAME =
      warning("part-frame", "its last {bytes} bytes are only part of a frame, and are left out");
  static final Kind POLES =
      warning(
          "poles",
          "{count} measurement(s) use an electrode that is not on the body, and are left out");
  static final Kind SAME_ELECTRODE =
      warning(
          "same-electrode",
          "{count} row(s) name one electrode twice, and are left out; the first is row {row} of the data");
  static final Kind INVALID_ROWS =
      warning(
          "invalid-rows",
          "{count} value(s) count as missing, because they are 0 or their apparent resistivity is negative; the first is in row {row} of the data");
  static final Kind ROWS_LACKING =
      warning(
          "rows-lacking",
          "it lacks {count} row(s) that other files of the series have, and those count as missing");
  static final Kind DAMAGED_RECORDS =
      warning(
          "damaged-records",
          "{count} frame(s) are damaged, and count as blank; the first is frame {frame}");
  static final Kind SKIP_ASSUMED =
      remark(
          "skip-assumed",
          "its header does not state its pairs, so the usual skip of 4 is assumed (‹skip› overrides)");
  static final Kind UNWRITTEN =
      warning(
          "unwritten",
          "{count} of the {values} values of {array} were never written, and count as missing");
  static final Kind UNCALCULATED =
      warning(
          "uncalculated",
          "{count} formula(s) in column(s) {columns} of sheet '{sheet}' have no stored value, and count as missing; open the workbook, recalculate it and save it");
  static final Kind APPENDED =
      remark("appended", "its {count} arrays, one after the other, are one series");
  static final Kind TRAILING =
      warning(
          "trailing",
          "what follows its first {count} array(s) is no array like them, and is left out; save each array in a file of its own");
  static final Kind GARBLED =
      warning(
          "garbled",
          "{count} value(s) are no numbers, and count as missing; the first is value {column} of line {line}");
  static final Kind DOUBTFUL_HEADER =
      warning(
          "doubtful-header",
          "line {line} is taken for a header, because '{cell}' is no number; if it is the first row of the data, correct it");
  static final Kind BROKEN_LINES =
      warning(
          "broken-lines",
          "{count} line(s) have the wrong number of values, and are left out; the first is line {line}");
  static final Kind UNTRIED_VERSION =
      warning(
          "untried-version",
          "{maker}'s format version {version} has not been tried on a real file, so check the images");
  static final Kind EIDORS_CONTACTS =
      remark(
          "eidors-contacts",
          "an EIDORS model with contact impedance {least:3}[ to {most:3}][, and a stimulation of {values} values]");
  static final Kind EIDORS_COMPLEX_CONTACTS =
      warning(
          "eidors-complex-contacts",
          "its z_contact is complex, and only the real part is used; the imaginary part is up to {share:2} times as large");
  static final Kind EIDORS_SHUNT =
      remark(
          "eidors-shunt",
          "an EIDORS model with point electrodes or no contact impedance, so the shunt model is used[, and a stimulation of {values} values]");
  static final Kind EIDORS_STIMULATION_UNUSED =
      warning(
          "eidors-stimulation-unused",
          "its stimulation is not for {electrodes} electrodes whose currents sum to zero, and is left out");
  static final Kind EIDORS_CONDUCTIVITY_UNUSED =
      warning(
          "eidors-conductivity-unused",
          "its elem_data is left out, and the conductivity taken as 1, because {cause}");

  private FileNotes() {}
}
