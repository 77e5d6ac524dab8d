package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.config.profile.ForeignSuite;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.format.directives.dialect.lit.FeatureExpression.Answer;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the {@code lit.local.cfg} files above a test say. Their Python is not run: the usual
 * statements are read, and any other that touches the configuration is refused.
 */
final class LocalConfig {

  static final String FILE = "lit.local.cfg";

  private static final String TEXT = "(?:'([^'\\\\]*)'|\"([^\"\\\\]*)\")";
  private static final String TEXTS = "((?:\\s*" + TEXT + "\\s*,?)*+)\\s*";
  private static final Pattern STRING = Pattern.compile(TEXT);
  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("'(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\"|(#.*)");
  private static final Pattern MEMBERSHIP =
      Pattern.compile(TEXT + "\\s+(not\\s+)?in\\s+config\\.available_features");
  private static final Pattern BRANCH = Pattern.compile("(?:(?:el)?if\\b(.*)|else\\s*):");
  private static final Pattern FLAGS =
      Pattern.compile("config\\.test_format\\.addCompileFlags\\(config," + TEXTS + "\\)");
  private static final Pattern LIST =
      Pattern.compile("config\\.(excludes|suffixes)\\s*(\\+?)=\\s*[\\[{]" + TEXTS + "[]}]");
  private static final Pattern FEATURE =
      Pattern.compile("config\\.available_features\\.add\\(" + TEXT + "\\)");

  /** A test that uses such a substitution is refused when it does. */
  private static final Pattern IDLE =
      Pattern.compile(
          "config\\.substitutions\\.(append|insert)\\(.*|config\\.unsupported\\s*=\\s*False|(?!.*config\\.).*");

  private record Statement(int indent, String text, int line) {}

  private final Path test;
  private final Function<String, Answer> features;
  private final Optional<ForeignSuite> suite;
  private final Set<String> added = new HashSet<>();
  private final List<String> flags = new ArrayList<>();
  private Optional<String> skip = Optional.empty();

  /** For one test. A folder that {@code lit.folders} names has its requirement from there. */
  LocalConfig(TestFile file, Profile profile, Function<String, Answer> features) {
    test = file.path();
    suite = profile.layout().foreign();
    this.features = name -> added.contains(name) ? Answer.YES : features.apply(name);
    Path folder = suite.map(ForeignSuite::top).orElse(file.suite());
    for (Path step : folder.relativize(test)) {
      String name = folder.equals(file.suite()) ? "." : FileTree.name(file.suite(), folder);
      String given = profile.lit().folders().get(name);
      if (given == null) {
        read(folder.resolve(FILE));
      } else if (skip.isEmpty() && !new FeatureExpression(given).answer(this.features).decided()) {
        skip = Optional.of(name + " requires " + given);
      }
      folder = folder.resolve(step);
    }
  }

  /** Those of the run, and any that the files add. */
  Function<String, Answer> features() {
    return features;
  }

  List<String> flags() {
    return flags;
  }

  /** Why the test is not run, if a file says so. */
  Optional<String> skip() {
    return skip;
  }

  private void read(Path file) {
    if (skip.isEmpty() && Files.exists(file)) {
      run(statements(Text.read(file)), file);
    }
  }

  private static List<Statement> statements(String source) {
    List<Statement> all = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    int number = 0;
    int first = 0;
    long depth = 0;
    for (String line : source.lines().toList()) {
      number++;
      first = text.isEmpty() ? number : first;
      String code =
          STRING_OR_COMMENT
              .matcher(line)
              .replaceAll(found -> found.group(1) == null ? "$0" : "")
              .stripTrailing();
      depth +=
          STRING_OR_COMMENT
              .matcher(code)
              .replaceAll("")
              .chars()
              .map(c -> "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0)
              .sum();
      text.append(code.replaceFirst("\\\\$", " "));
      if (depth <= 0 && !code.endsWith("\\") && !text.isEmpty()) {
        all.add(
            new Statement(
                text.length() - text.toString().stripLeading().length(),
                text.toString().strip(),
                first));
        text.setLength(0);
      }
    }
    return text.isEmpty()
        ? all
        : Lists.concat(all, List.of(new Statement(0, text.toString(), first)));
  }

  private void run(List<Statement> statements, Path file) {
    boolean taken = false;
    for (int at = 0, end; at < statements.size(); at = end) {
      Statement head = statements.get(at);
      end = at + 1;
      while (end < statements.size() && statements.get(end).indent > head.indent) {
        end++;
      }
      List<Statement> block = statements.subList(at + 1, end);
      Matcher branch = BRANCH.matcher(head.text);
      if (statements.subList(at, statements.size()).stream()
          .allMatch(one -> IDLE.matcher(one.text).matches())) {
        return;
      } else if (branch.matches()) {
        taken &= !head.text.startsWith("if");
        if (!taken && (branch.group(1) == null || holds(branch.group(1), head, file))) {
          taken = true;
          run(block, file);
        }
      } else if (block.stream().allMatch(one -> IDLE.matcher(one.text).matches())) {
        apply(head, file);
      } else {
        throw unread(head, file);
      }
    }
  }

  private boolean holds(String condition, Statement statement, Path file) {
    if (!MEMBERSHIP.matcher(condition).replaceAll("").matches("(\\b(and|or|not)\\b|[\\s()])*+")) {
      throw unread(statement, file);
    }
    String expression =
        MEMBERSHIP
            .matcher(condition)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        (found.group(3) == null ? "(" : "!(") + string(found) + ")"))
            .replaceAll("(?<![^\\s()])and(?![^\\s(])", "&&")
            .replaceAll("(?<![^\\s()])or(?![^\\s(])", "||")
            .replaceAll("(?<![^\\s(])not(?![^\\s(])", "!");
    return new FeatureExpression(expression.strip()).answer(features).decided();
  }

  private void apply(Statement statement, Path file) {
    Matcher more = FLAGS.matcher(statement.text);
    Matcher list = LIST.matcher(statement.text);
    Matcher feature = FEATURE.matcher(statement.text);
    String shown =
        FileTree.name(suite.map(ForeignSuite::top).orElse(file.resolveSibling("")), file);
    if (statement.text.matches("config\\.unsupported\\s*=\\s*True")) {
      skip = Optional.of(shown + " says that it is unsupported");
    } else if (more.matches()) {
      strings(more.group(1)).forEach(one -> flags.addAll(SuiteWords.split(one)));
    } else if (feature.matches()) {
      added.add(string(feature));
    } else if (list.matches()) {
      List<String> names = strings(list.group(3));
      String below = "/" + FileTree.name(file.resolveSibling(""), test) + "/";
      if (list.group(1).equals("excludes")
          ? names.stream().anyMatch(name -> below.contains("/" + name + "/"))
          : list.group(2).isEmpty() && names.stream().noneMatch(test.toString()::endsWith)) {
        skip = Optional.of("config." + list.group(1) + " of " + shown + " leaves it out");
      }
    } else if (statement.text.startsWith("config.load_from_path(") && twin(file).isPresent()) {
      read(twin(file).orElseThrow());
    } else if (!IDLE.matcher(statement.text).matches()
        && !statement.text.matches("\\w+\\s*=[^=].*")) {
      throw unread(statement, file);
    }
  }

  /** A folder of libc++'s own tests loads the file of the standard's tests of the same name. */
  private Optional<Path> twin(Path file) {
    return suite
        .filter(
            one ->
                one.kind() == ForeignSuite.Kind.LIBCXX
                    && file.startsWith(one.top().resolve("libcxx")))
        .map(one -> one.top().resolve("std").resolve(one.top().resolve("libcxx").relativize(file)))
        .filter(Files::exists);
  }

  private static List<String> strings(String list) {
    return STRING.matcher(list).results().map(LocalConfig::string).toList();
  }

  private static String string(MatchResult found) {
    return Objects.requireNonNullElse(found.group(1), found.group(2));
  }

  private static BadTestException unread(Statement statement, Path file) {
    return new BadTestException(
        "%s:%s: dgrun does not run this Python; say what the folder requires in lit.folders of dgrun.toml"
            .formatted(Disk.shortPath(file), statement.line));
  }
}
