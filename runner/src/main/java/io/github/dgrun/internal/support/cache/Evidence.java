package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes down the facts and the files that an entry rests on, and later says which has changed.
 * Long lists are the same for many entries, so each is stored, read and checked once.
 */
final class Evidence {
  private static final String LINE = "\n";
  private static final String LIST = "\u0001";
  private static final String LOST = "part of what was kept is gone from the cache";

  /** How many fields {@link #write} gives. */
  static final int FIELDS = 7;

  private record Listing(List<Path> files, Optional<String> change) {}

  private final Store store;
  private final Digests digests;
  private final Roots roots;
  private final Shadows shadows = new Shadows();
  private final Map<Map<String, String>, Facts> sharedFacts = new ConcurrentHashMap<>();
  private final Map<String, Listing> sharedFiles = new ConcurrentHashMap<>();
  private final Map<String, List<Path>> sharedShadows = new ConcurrentHashMap<>();
  private final Map<String, Path> paths = new ConcurrentHashMap<>();
  private final Set<String> stored = ConcurrentHashMap.newKeySet();

  /** A line for each fact. A value is kept only as a digest, since a variable may hold a secret. */
  private record Facts(String text, String name) {}

  /** The inputs, or else what has changed. */
  record Finding(Optional<Inputs> inputs, String change) {}

  Evidence(Store store, Digests digests, Roots roots) {
    this.store = store;
    this.digests = digests;
    this.roots = roots;
  }

  /** A text that only keys with the same facts have. */
  String facts(Key key) {
    return shared(key).name + lines(key.own());
  }

  private Facts shared(Key key) {
    return sharedFacts.computeIfAbsent(
        key.shared(),
        facts -> {
          String text = lines(facts);
          return new Facts(text, Digests.name(text));
        });
  }

  private String lines(Map<String, String> facts) {
    StringBuilder text = new StringBuilder();
    new TreeMap<>(facts)
        .forEach(
            (name, value) ->
                text.append(Digests.name(roots.portable(value)))
                    .append(' ')
                    .append(name.replaceAll("\\p{Cntrl}", "?"))
                    .append(LINE));
    return text.toString();
  }

  /** Whether the inputs can be written down, and none was written to during this run. */
  boolean suits(Inputs inputs) {
    return Stream.concat(Stream.of(inputs.own(), inputs.shared()), inputs.searchPaths().stream())
            .flatMap(List::stream)
            .map(Path::toString)
            .noneMatch(name -> name.contains(LINE) || name.contains(LIST))
        && Lists.concat(inputs.own(), inputs.shared()).stream().noneMatch(digests::isChanging);
  }

  List<String> write(Key key, Inputs inputs) {
    String shared = blob(states(inputs.shared()));
    String searched =
        inputs.searchPaths().stream().map(this::names).collect(Collectors.joining(LIST));
    return List.of(
        blob(shared(key).text),
        lines(key.own()),
        shared,
        states(inputs.own()),
        searched,
        blob(shadows(inputs, shared + searched)),
        Boolean.toString(inputs.movable()));
  }

  Finding check(Key key, List<String> fields) {
    String facts = lines(key.own());
    if (!fields.get(0).equals(shared(key).name) || !fields.get(1).equals(facts)) {
      return changed(
          read(fields.get(0))
              .map(old -> changedFacts(old + fields.get(1), shared(key).text + facts))
              .orElse(LOST));
    }
    Listing own = listing(fields.get(3));
    Listing shared =
        sharedFiles.computeIfAbsent(
            fields.get(2),
            name ->
                read(name).map(this::listing).orElse(new Listing(List.of(), Optional.of(LOST))));
    Optional<String> change = own.change.or(shared::change);
    if (change.isPresent()) {
      return changed(change.get());
    }
    List<List<Path>> searched =
        split(fields.get(4), LIST).map(list -> split(list, LINE).map(this::path).toList()).toList();
    Inputs inputs =
        new Inputs(own.files, shared.files, searched, Boolean.parseBoolean(fields.get(6)));
    String rivals = shadows(inputs, fields.get(2) + fields.get(4));
    if (Digests.name(rivals).equals(fields.get(5))) {
      return new Finding(Optional.of(inputs), "");
    }
    Set<String> old = split(read(fields.get(5)).orElse(""), LINE).collect(Collectors.toSet());
    return changed(
        split(rivals, LINE)
            .filter(name -> !old.contains(name))
            .findFirst()
            .map(name -> Disk.shortPath(path(name)) + " is new on a search path")
            .orElse("a file is gone from a search path"));
  }

  private static Finding changed(String change) {
    return new Finding(Optional.empty(), change);
  }

  private static String changedFacts(String old, String now) {
    Set<String> before = split(old, LINE).collect(Collectors.toSet());
    Set<String> after = split(now, LINE).collect(Collectors.toSet());
    return summary(
            Stream.concat(before.stream(), after.stream())
                .filter(line -> before.contains(line) != after.contains(line))
                .map(line -> line.substring(line.indexOf(' ') + 1) + " changed")
                .distinct()
                .sorted()
                .toList())
        .orElse(LOST);
  }

  private static Optional<String> summary(List<String> changes) {
    int more = changes.size() - 1;
    return changes.stream()
        .findFirst()
        .map(first -> more == 0 ? first : first + ", with " + Text.count(more, "other input"));
  }

  private String states(List<Path> files) {
    return files.stream()
        .map(file -> digests.of(file) + " " + roots.portable(file))
        .collect(Collectors.joining(LINE));
  }

  private Listing listing(String states) {
    List<Path> files = new ArrayList<>();
    List<String> changes = new ArrayList<>();
    for (String line : split(states, LINE).toList()) {
      String old = line.substring(0, line.indexOf(' '));
      Path file = path(line.substring(old.length() + 1));
      String now = digests.of(file);
      files.add(file);
      if (!now.equals(old)) {
        changes.add(
            Disk.shortPath(file)
                + (old.equals(Digests.ABSENT)
                    ? " is new"
                    : now.equals(Digests.ABSENT) ? " is gone" : " changed"));
      }
    }
    return new Listing(files, summary(changes));
  }

  private String shadows(Inputs inputs, String sharedName) {
    return names(
        Lists.concat(
            shadows.of(inputs.own(), inputs.searchPaths()),
            sharedShadows.computeIfAbsent(
                sharedName, name -> shadows.of(inputs.shared(), inputs.searchPaths()))));
  }

  Set<Path> searched() {
    return shadows.searched();
  }

  private String names(List<Path> files) {
    return files.stream().map(roots::portable).collect(Collectors.joining(LINE));
  }

  private Path path(String name) {
    return paths.computeIfAbsent(name, roots::local);
  }

  private static Stream<String> split(String text, String separator) {
    return Stream.of(text.split(separator, -1)).filter(part -> !part.isEmpty());
  }

  private String blob(String text) {
    String name = Digests.name(text);
    if (stored.add(name)) {
      store.write(name, text.getBytes(UTF_8));
    }
    return name;
  }

  private Optional<String> read(String name) {
    return store.read(name).map(bytes -> new String(bytes, UTF_8));
  }
}
