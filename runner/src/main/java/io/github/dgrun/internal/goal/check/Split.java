package io.github.dgrun.internal.goal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestPart;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Picks this shard's tests, and states the facts by which {@code merge} checks that shards are of
 * one run.
 */
public final class Split {
  /** With a variation's name, the fact that says which shard has which test. Old shards lack it. */
  public static final String DEAL = "9 the shard of each test on ";

  private final @Nullable Shard shard;
  private final Path suite;
  private final SortedMap<String, Integer> shards = new TreeMap<>();

  /** Numbered, so that the first one to differ is the cause and not an effect of it. */
  private final SortedMap<String, String> facts = new TreeMap<>();

  private final Map<String, Long> timings;

  Split(Optional<Shard> shard, Path suite, Map<String, Long> timings) {
    this.shard = shard.orElse(null);
    this.suite = suite;
    this.timings = timings;
  }

  /** A test stays in one shard for all passes, so the first decides. */
  private void deal(Shard shard, List<TestFile> tests, String tools) {
    List<String> names = tests.stream().map(TestFile::name).toList();

    shards.putAll(Balance.assign(names, timings, shard.count()));
    Path profile = suite.resolve(Profiles.FILE_NAME);
    facts.put("1 dgrun's version", Resources.version());
    facts.put(
        "2 the selected tests", Text.count(names.size(), "test") + ", " + digest(names.stream()));
    facts.put("3 the text of the tests", digest(tests.stream().map(Split::text)));
    facts.put(
        "4 " + Profiles.FILE_NAME,
        Files.exists(profile) ? digest(Stream.of(Text.read(profile))) : "none");
    facts.put("5 the compilers and flags", portable(tools));
    facts.put("6 the timings", digest(shards.values().stream().map(String::valueOf)));
  }

  /** This shard's part of a pass. It tells the reports what the whole was. */
  <T extends TestPart> List<T> own(Pass pass, SuiteFormat.Tests<T> found, Consumer<Event> events) {
    List<T> tests = found.parts();
    if (shard == null) {
      return tests;
    } else if (facts.isEmpty()) {
      deal(shard, found.selected(), found.tools());
    }
    String variation = pass.name();
    Function<T, String> name = part -> part.testCase().name();
    facts.put("7 the flags of " + variation, portable(found.flags()));
    facts.put("8 the tests left out of " + variation, digest(tests.stream().map(name)));
    SortedMap<String, Integer> dealt = new TreeMap<>();
    tests.stream().map(name).forEach(test -> dealt.put(test, shards.getOrDefault(test, 1)));
    facts.put(DEAL + variation, deal(dealt));
    events.accept(new Event.Sharded(shard.index(), shard.count(), new TreeMap<>(facts)));
    int index = shard.index();
    return tests.stream()
        .filter(test -> shards.getOrDefault(name.apply(test), 1) == index)
        .toList();
  }

  /** The value of the fact {@link #DEAL}, given each test's shard. */
  public static String deal(SortedMap<String, Integer> shards) {
    return digest(shards.entrySet().stream().map(test -> test.getValue() + " " + test.getKey()));
  }

  /** Each machine may have the checkout somewhere else. */
  private String portable(String text) {
    String result = text;
    for (Path folder :
        List.of(suite, Path.of("").toAbsolutePath(), Path.of(System.getProperty("user.home")))) {
      result = folder.getParent() == null ? result : result.replace(folder.toString(), "...");
    }
    return result;
  }

  private static String text(TestFile test) {
    try {
      return TestSource.read(test);
    } catch (BadTestException e) {
      return "";
    }
  }

  /** It guards against slips, not against forgery. */
  private static String digest(Stream<String> texts) {
    CRC32 sum = new CRC32();
    texts.forEachOrdered(text -> sum.update((text + "\0").getBytes(UTF_8)));
    return "checksum " + HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
