package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code make browser-test}: opens the pages from the file system in headless Chromium, and works
 * their controls.
 */
class PagesInBrowser {
  /** Runs before a page's own script, and gives the probes their words. */
  private static final String HELPERS =
      """
      <script>
      const faults = [];
      addEventListener("error", (e) => faults.push(e.message ?? "cannot load " + e.target.src), true);
      addEventListener("securitypolicyviolation", (e) => faults.push("blocked " + e.blockedURI));
      const the = (id) => document.getElementById(id);
      const go = (index) => { the("slider").value = index; the("slider").dispatchEvent(new Event("input")); };
      // The darkness of a canvas left of its colour bar.
      const ink = (id) => {
        const pixels = the(id).getContext("2d").getImageData(0, 0, 860, the(id).height).data;
        let sum = 0;
        for (let i = 0; i < pixels.length; i += 4) sum += pixels[i + 3] / 255 * (765 - pixels[i] - pixels[i + 1] - pixels[i + 2]);
        return Math.round(sum);
      };
      </script>
      """;

  @TempDir Path folder;

  /** The values of a JavaScript list once the page has loaded without a fault. */
  private List<String> probe(String page, String list) throws IOException, InterruptedException {
    Path copy = folder.resolve(page).resolveSibling("probed.html");
    Files.writeString(
        copy,
        Files.readString(folder.resolve(page))
            .replace(
                "</head>",
                HELPERS
                    + """
        <script>
        addEventListener("load", () => {
          const values = [...%s];
          document.documentElement.textContent = ["", faults, ...values, ""].map(encodeURIComponent).join("|");
        });
        </script></head>
        """
                        .formatted(list)));
    Path dump = folder.resolve("dump");
    Path log = folder.resolve("log");
    String browser = System.getenv().getOrDefault("CHROMIUM", "");
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.isEmpty() ? "chromium" : browser,
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-quic",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                copy.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium does not start as root otherwise.
    }
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dump.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    List<String> parts = Arrays.stream(Files.readString(dump).split("\\|", -1)).toList();
    assertThat(parts.get(0))
        .as(Files.readString(log))
        .isEqualToIgnoringWhitespace("<!DOCTYPE html><html lang=\"en\">");
    assertThat(parts.get(1)).as("faults").isEmpty();
    return parts.subList(2, parts.size() - 1).stream()
        .map(part -> URLDecoder.decode(part, StandardCharsets.UTF_8))
        .toList();
  }

  @Test
  void restoredFramesAreMarked() throws IOException, InterruptedException {
    ChestFiles.goe(folder.resolve("in.get"), ChestFiles.spoilt(ChestFiles.ROTATED));
    new Cli(folder)
        .run("reconstruct @in.get --reference-frames 1-5 --repair --pictures 0 --out @out")
        .succeeded();
    List<String> shown =
        probe(
            "out/index.html",
            """
            [the("failing").hidden, ink("strip") > 0, (go(19), the("position").textContent),
             (go(20), the("position").textContent), the("about-matrix").textContent]
            """);
    assertThat(shown.subList(0, 4))
        .containsExactly("false", "true", "Frame 20 of 60", "Frame 21 of 60, with restored values");
    assertThat(shown.get(4)).contains("The 52 struck entries were restored.");
  }

  @Test
  void aSeriesSharesOneScaleAndUsersTextStaysText() throws IOException, InterruptedException {
    var cli = new Cli(folder);
    cli.run("simulate --electrodes 16 --out @empty.csv").succeeded();
    var breath = new StringBuilder();
    for (String conductivity : List.of("1.1", "1.4", "2")) {
      cli.run(
              "simulate --electrodes 16 --inclusion 0.3,0.2,0.2="
                  + conductivity
                  + " --out @frame.csv")
          .succeeded();
      breath.append(cli.text("frame.csv"));
    }
    Path data = Files.writeString(folder.resolve(PagesTest.MARKUP), breath);
    cli.run("reconstruct % --reference @empty.csv --method monotonicity --out @out", data)
        .succeeded();

    assertThat(
            probe(
                "out/index.html",
                """
        [document.title, document.querySelector("h1").textContent, document.images.length, the("position").textContent,
         (go(0), the("position").textContent), the("about-matrix").textContent.trim(), ink("signal") > 0]"""))
        .containsExactly(
            PagesTest.MARKUP,
            PagesTest.MARKUP,
            "0",
            "Frame 3 of 3",
            "Frame 1 of 3",
            "The 48 framed entries were filled in.",
            "true");

    double[] ink =
        probe(
                "out/index.html",
                """
        [false, true].flatMap((own) => [0, 1, 2].map((i) => (the("own-scale").checked = own, go(i), ink("image"))))""")
            .stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(ink[1]).isStrictlyBetween(ink[0], ink[2]);
    assertThat(ink[3]).isCloseTo(ink[5], within((ink[2] - ink[0]) / 5));
  }

  @ParameterizedTest
  @CsvSource({
    "control, linearized, 48 grey entries",
    "skip2_208, monotonicity, framed entries",
    "control, shapes, 48 grey entries"
  })
  void oneFrameHasNoSliderAndItsMatrixIsMarked(String name, String method, String marks)
      throws IOException, InterruptedException {
    new Cli(folder)
        .run(
            "reconstruct % --reference % --method % --out @out",
            Reference.sample(name + "_obj.csv"), Reference.sample(name + "_ref.csv"), method)
        .succeeded();
    List<String> seen =
        probe(
            "out/index.html",
            "[the('slider').offsetWidth, ink('image') > 0, the('about-matrix').textContent, the('about-image').textContent]");
    assertThat(seen).startsWith("0", "true");
    assertThat(seen.get(2)).contains(marks).isNotBlank();
    assertThat(seen.get(3)).contains(method.equals("shapes") ? "standard deviations" : "its peak");
  }

  @Test
  void theReportsPageShowsItsFiguresAndItsLinksStayOnIt() throws IOException, InterruptedException {
    Files.createDirectory(folder.resolve("reports"));
    Files.copy(
        Reference.projectRoot().resolve("reports/claims.md"), folder.resolve("reports/claims.md"));
    new Cli(folder).run("reproduce --only table-1 --only figure-2 --out @.").succeeded();
    assertThat(
            probe(
                "reports/index.html",
                """
        [[...document.images].map((image) => image.naturalWidth),
         [...document.querySelectorAll("a[href^='#']")].filter((a) => !the(decodeURIComponent(a.hash.slice(1)))).length,
         new Set(["reproduced", "undecided", "reproduced-in-trend"].map((name) => getComputedStyle(document.querySelector("td." + name)).backgroundColor)).size]"""))
        .containsExactly("1920", "0", "3");
  }
}
