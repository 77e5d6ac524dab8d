package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the files of a profile and stacks them. */
public final class Profiles {
  public static final String FILE_NAME = "dgrun.toml";

  public static final String DEFAULT = "dgrun";
  private static final Pattern MISNAMED =
      Pattern.compile("(?i)\\.?dgrun\\.(toml|tml)(\\.txt|\\.toml)? *");
  private static final int FORMAT_VERSION = 1;
  private static final String FOLDER = "internal/profile/";

  private static final Map<String, Layer> PARSED = new ConcurrentHashMap<>();

  /** The default profile names no file of the suite, so one reading serves all. */
  private static final Once<Profile> USUAL =
      new Once<>(() -> read(Path.of(""), DEFAULT, List.of(), Optional.empty()));

  private static final Once<LitRules> LIT_FEATURES =
      new Once<>(() -> new Table(stack("lit-features")).read(LitRules::read));

  private Profiles() {}

  /**
   * The profile of a suite.
   *
   * @param builtIn the built-in profile to start from, in place of the one that the suite names
   */
  public static Profile load(Path suite, @Nullable String builtIn) {
    return load(suite, builtIn, List.of());
  }

  /** The profile of a suite, with further settings on top. */
  public static Profile load(Path suite, @Nullable String builtIn, List<Overlay> overlays) {
    Path file = suite.resolve(FILE_NAME);
    List<Layer> own = new ArrayList<>();
    String name = builtIn;
    if (Files.exists(file)) {
      Layer layer = Layer.parse(file.toString(), Text.readInput(file));
      own.add(layer);
      Table table = new Table(own);
      if (table.positive("version").orElse(FORMAT_VERSION) > FORMAT_VERSION) {
        throw table.error("version", "is newer than this dgrun reads (" + FORMAT_VERSION + ")");
      }
      Optional<String> parent = table.oneOf("extends", builtInNames());
      name = name == null ? parent.orElse(null) : name;
    } else {
      refuseMisnamed(suite);
    }
    String base = name == null ? DEFAULT : name;
    List<Layer> added = Lists.concat(own, overlays.stream().map(Overlay::layer).toList());
    List<String> ignored = new Table(own).peek("tests", "ignored-comments");
    Optional<ForeignSuite> foreign =
        ForeignSuite.around(suite)
            .filter(found -> base.equals(DEFAULT) && !ignored.contains(found.kind().tool.word()));
    return added.isEmpty() && base.equals(DEFAULT) && foreign.isEmpty()
        ? USUAL.get()
        : read(suite, base, added, foreign);
  }

  /** The features of lit's that are built in. Few runs need them, so they are in no profile. */
  public static LitRules litFeatures() {
    return LIT_FEATURES.get();
  }

  /** A file system that ignores case would read it, and Notepad adds the ending unseen. */
  private static void refuseMisnamed(Path suite) {
    for (String name : Objects.requireNonNullElse(suite.toFile().list(), new String[0])) {
      if (MISNAMED.matcher(name).matches()) {
        throw new CannotRunException(
            suite.resolve(name)
                + (name.equals(FILE_NAME)
                    ? " is a link to nothing"
                    : " is not read under that name; rename it to " + FILE_NAME));
      }
    }
  }

  private static Profile read(
      Path suite, String base, List<Layer> added, Optional<ForeignSuite> foreign) {
    boolean ofLibrary =
        foreign.filter(found -> found.kind() == ForeignSuite.Kind.LIBCXX).isPresent();
    List<Layer> layers =
        Lists.concat(builtInLayers(base), ofLibrary ? stack("libc++-suite") : List.of(), added);
    String text = layers.stream().map(Layer::text).collect(Collectors.joining("\0"));
    return new Table(layers)
        .read(
            table -> {
              table.positive("version");
              table.string("extends");
              return Profile.read(base, text, table, suite, foreign);
            });
  }

  public static List<String> builtInNames() {
    return Resources.text(FOLDER + "names.txt").lines().toList();
  }

  private static List<Layer> builtInLayers(String name) {
    if (!builtInNames().contains(name)) {
      throw new CannotRunException(
          "there is no profile named " + name + Spelling.suggestion(name, builtInNames()));
    }
    return stack(name);
  }

  private static List<Layer> stack(String name) {
    Layer layer =
        PARSED.computeIfAbsent(
            name,
            unused ->
                Layer.parse(name + ".toml", Resources.text(FOLDER + name + ".toml")).asBuiltIn());
    Optional<String> parent = new Table(List.of(layer)).string("extends");
    return Lists.concat(parent.map(Profiles::stack).orElse(List.of()), List.of(layer));
  }
}
