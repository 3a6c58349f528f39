package eit.lacuna.formats;

import eit.lacuna.support.Resources;

/**
 * The frame and the style that Lacuna's HTML pages share. A page can load nothing from a network.
 */
public final class WebPage {

  private WebPage() {}

  /**
   * A whole document.
   *
   * @param title plain text
   * @param body HTML, in which the caller has escaped all text with {@link Markup#html}
   */
  public static String of(String title, String body) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="generator" content="Lacuna">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src 'self' file:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        <title>%s</title>
        <style>
        %s</style>
        </head>
        <body>
        %s</body>
        </html>
        """
        .formatted(Markup.html(title), Resources.text(WebPage.class, "page.css"), body);
  }
}
