package io.github.dgrun.internal.report;

import io.github.dgrun.internal.support.Resources;
import java.nio.file.Path;

/** Writes a page that needs no other file, in the frame and the colours that all pages share. */
public final class HtmlFile {
  private final SortedFile file;

  public HtmlFile(Path path) {
    file = SortedFile.unseenUntilClosed(path);
  }

  /** Adds to the middle of the page, which is sorted by key and is not kept in memory. */
  public void add(String key, Html piece) {
    file.add(1, key, piece.markup() + "\n");
  }

  /** Puts the top and the bottom of the body around what was added, and makes the file appear. */
  public void close(String title, Html styles, Html top, Html bottom) {
    String frame = resource("report/frame.html").markup();
    file.add(0, "", Html.of(frame, title, resource("report/frame.css"), styles, top).markup());
    file.add(2, "", bottom.markup() + "</body>\n</html>\n");
    file.close();
  }

  /** Markup, styles or a script from dgrun's jars. */
  public static Html resource(String path) {
    return new Html(Resources.text("internal/" + path));
  }
}
