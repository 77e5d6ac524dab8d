package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.profile.ForeignSuite;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.format.directives.dialect.Dialect;
import io.github.dgrun.internal.format.directives.dialect.JavaMessages;
import io.github.dgrun.internal.format.directives.dialect.jtreg.Jtreg;
import io.github.dgrun.internal.format.directives.dialect.lit.Lit;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.model.ForeignTool;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The dialects that a profile leaves on. Each pass has its own. */
public final class Dialects {

  private final List<Dialect> all = new ArrayList<>();
  private final boolean inForeignSuite;

  public Dialects(Profile profile, Path suite) {
    inForeignSuite = profile.layout().foreign().isPresent();
    Set<ForeignTool> ignored = profile.rules().ignoredComments();
    if (profile.rules().isStrict()) {
      if (!ignored.contains(ForeignTool.JTREG)) {
        all.add(
            new Jtreg(profile, profile.layout().foreign().map(ForeignSuite::top).orElse(suite)));
      }
      if (!ignored.contains(ForeignTool.LIT)) {
        all.add(new Lit(profile));
      }
      all.add(new JavaMessages(profile));
    }
  }

  /** The tests that a file describes in another tool's words. One that has directives has none. */
  public List<Dialect.Reading> read(TestCase file, String source, Directives directives) {
    if (!directives.isEmpty() || file.file().kind() != TestFile.Kind.NORMAL) {
      return List.of();
    }
    Stream<List<Dialect.Reading>> claims =
        all.stream().map(dialect -> dialect.read(file, source)).filter(tests -> !tests.isEmpty());
    // Outside a tool's own suite, nothing says which of two is to be passed over.
    List<List<Dialect.Reading>> found = claims.limit(inForeignSuite ? 1 : 2).toList();
    return found.size() == 1 ? found.get(0) : List.of();
  }
}
