package eit.lacuna.imaging;

import eit.lacuna.formats.Markup;
import eit.lacuna.formats.WebPage;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Resources;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.StringSubstitutor;

/**
 * The {@code index.html} of an image folder. All text is escaped here; the script sees only
 * numbers.
 */
final class SeriesPage {

  private SeriesPage() {}

  /**
   * The whole page.
   *
   * @param notes every decision and warning
   * @param files the folder's other files that are worth a link
   */
  static String of(
      String title,
      FrameImage first,
      int frames,
      SeriesData data,
      Logbook notes,
      List<String> files) {
    Map<String, String> slots =
        Map.of(
            "title", Markup.html(title),
            "method", Markup.html(first.imager().name()),
            "quantity", Markup.html(first.imager().quantity()),
            "frames", frames == 1 ? "One frame" : frames + " frames",
            "thinned",
                data.shown() == frames
                    ? ""
                    : "The slider holds "
                        + data.shown()
                        + " of them, evenly spread, so it can skip a quick change. The signal has every frame.",
            "warnings", warnings(notes).orElse("<p>There are no warnings.</p>"),
            "decisions", list(notes, false),
            "files",
                files.stream()
                    .map(name -> "<a href=\"" + name + "\">" + name + "</a>")
                    .collect(Collectors.joining(", ")),
            "data", data.toJson(),
            "script",
                Resources.text(SeriesPage.class, "series.js")
                    + Resources.text(SeriesPage.class, "faults.js"));
    // A user's text is never searched for slots.
    var filler = new StringSubstitutor(slots, "{{", "}}").setDisableSubstitutionInValues(true);
    return WebPage.of(title, filler.replace(Resources.text(SeriesPage.class, "series.html")));
  }

  /** The box of warnings; empty if there is none. */
  static Optional<String> warnings(Logbook notes) {
    return notes.all().stream().anyMatch(Notice::isWarning)
        ? Optional.of("<div class=\"warnings\"><h2>Warnings</h2>" + list(notes, true) + "</div>")
        : Optional.empty();
  }

  /** The warnings, or else the remarks. */
  static String list(Logbook notes, boolean warnings) {
    return notes.all().stream()
        .filter(note -> note.isWarning() == warnings)
        .map(note -> "<li>" + Markup.html(notes.text(note)) + "</li>\n")
        .collect(Collectors.joining("", "<ul class=\"notes\">\n", "</ul>"));
  }
}
