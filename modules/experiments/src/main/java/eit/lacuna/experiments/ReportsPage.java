package eit.lacuna.experiments;

import eit.lacuna.formats.Markup;
import eit.lacuna.formats.WebPage;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Output;
import eit.lacuna.support.Texts;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.text.TextContentRenderer;

/**
 * {@code reports/index.html}: every report that lies in an output folder, on one page for a
 * browser.
 *
 * <p>It is made from the Markdown files there, so a run of one experiment keeps the others on it.
 */
public final class ReportsPage {
  private static final String FILE = "reports/index.html";
  private static final List<String> FIRST = List.of("reports/claims.md", "reports/README.md");
  private static final List<Extension> TABLES = List.of(TablesExtension.create());
  private static final Pattern VERDICT =
      Pattern.compile("reproduced in trend|reproduced|undecided|not reproduced");

  /** The reports that get a section, by their paths below the folder. */
  private final Map<String, Node> sections = new LinkedHashMap<>();

  private ReportsPage(Path folder) {
    // The tally of the claims comes first, then the paper, and our own methods last.
    var order =
        Comparator.comparing((String page) -> page.startsWith("reports/beyond/"))
            .thenComparing(page -> !page.endsWith("README.md"));
    Set<String> pages = new LinkedHashSet<>(FIRST);
    Experiment.catalogue().all().stream().map(Experiment::page).sorted(order).forEach(pages::add);
    Parser parser = Parser.builder().extensions(TABLES).build();
    for (String page : pages) {
      Node document = parser.parse(Texts.head(folder.resolve(page), Integer.MAX_VALUE));
      if (document.getFirstChild() instanceof Heading) {
        sections.put(page, document);
      }
    }
  }

  /**
   * Makes sure, before any work, that writing the page would destroy nothing.
   *
   * @param force whether a file that Lacuna did not write may be overwritten
   */
  public static Output claim(Path folder, boolean force) {
    Output output = Output.folder(folder, "reports/.lacuna/index.sha256", List.of(), force);
    output.claim(List.of(FILE));
    return output;
  }

  /** Writes the page below a folder, as {@link #claim} allows, and returns its path. */
  public static Path write(Path folder, boolean force) {
    try (Output output = claim(folder, force)) {
      AtomicFile.writeText(
          output.draft(FILE), WebPage.of("Lacuna: the reports", new ReportsPage(folder).body()));
      Output.publish(output);
    }
    return folder.resolve(FILE);
  }

  private String body() {
    var html = new StringBuilder("<h1>Lacuna: the reports</h1>\n").append("<nav><ul>\n");
    for (Node document : sections.values()) {
      Node title = document.getFirstChild();
      html.append(
          "<li><a href=\"#" + anchor(title) + "\">" + Markup.html(text(title)) + "</a></li>\n");
    }
    html.append("</ul></nav>\n");
    sections.forEach(
        (page, document) ->
            html.append("<section>\n").append(render(page, document)).append("</section>\n"));
    return html.toString();
  }

  private String render(String page, Node document) {
    return HtmlRenderer.builder()
        .extensions(TABLES)
        .escapeHtml(true)
        .sanitizeUrls(true)
        .attributeProviderFactory(
            context -> (node, tag, attributes) -> decorate(page, node, attributes))
        .build()
        .render(document);
  }

  private void decorate(String page, Node node, Map<String, String> attributes) {
    if (node instanceof Heading) {
      attributes.put("id", anchor(node));
    } else if (node instanceof Link) {
      attributes.computeIfPresent("href", (name, target) -> moved(page, target));
    } else if (node instanceof Image) {
      attributes.computeIfPresent("src", (name, target) -> moved(page, target));
    } else if (node instanceof TableCell && VERDICT.matcher(text(node)).matches()) {
      attributes.put("class", anchor(node));
    }
  }

  /** A report's link as seen from this page; one to another report stays on the page. */
  private String moved(String page, String target) {
    if (!target.matches("[\\w.-][\\w./-]*(#.*)?")) {
      return target;
    }
    String file = target.replaceFirst("#.*", "");
    Path path = Path.of(page).resolveSibling(file).normalize();
    Node report = sections.get(path.toString().replace('\\', '/'));
    return report != null
        ? "#" + anchor(report.getFirstChild())
        : Path.of("reports").relativize(path) + target.substring(file.length());
  }

  private static String text(Node node) {
    return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext)
        .map(TextContentRenderer.builder().build()::render)
        .collect(Collectors.joining());
  }

  private static String anchor(Node node) {
    return text(node).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]+", "-");
  }
}
