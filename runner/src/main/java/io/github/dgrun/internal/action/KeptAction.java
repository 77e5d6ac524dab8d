package io.github.dgrun.internal.action;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.action.Footprint.Use;
import io.github.dgrun.internal.goal.check.Check;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One action's entry in the cache: how it ended, what it printed, its inputs, and what it did to
 * its working folder.
 */
final class KeptAction {
  private static final String FOLDER = Renaming.FOLDER;
  private static final String LOCAL = "local";
  private static final String SCRATCH = "scratch";
  private static final String OUTPUT = "output";

  /** An action that was not run again. */
  record Replayed(Finished process, Inputs inputs) {}

  private final Actions actions;
  private final Task task;
  private final Path folder;
  private final Renaming renaming;
  final Snapshot before;
  private final String key;

  KeptAction(Actions actions, Task task, Path folder, Renaming renaming, Snapshot before) {
    this.actions = actions;
    this.task = task;
    this.folder = folder;
    this.renaming = renaming;
    this.before = before;
    Command command = task.command();
    Map<String, String> variables = new TreeMap<>(command.environment());
    variables.keySet().removeIf(name -> !actions.counts(name));
    // With these, one command has an entry for each source or program that it is given.
    Stream<String> named =
        command.arguments().stream().map(word -> before.state(word.replaceFirst("^\\./|/+$", "")));
    Stream<String> words =
        Stream.concat(
            command.arguments().stream(),
            Stream.of(
                    command.folder(), command.input(), command.timeout(), variables, task.setting())
                .map(String::valueOf));
    key =
        Stream.concat(words.map(word -> actions.places.marked(general(word))), named)
            .collect(Collectors.joining("\0", "action " + actions.surroundingsName.get(), ""));
  }

  /** The same for all runs of this command in this checkout. */
  String key() {
    return key + actions.places.checkout();
  }

  private String general(String text) {
    return renaming.general(text.replace(folder.toString(), FOLDER));
  }

  private String own(String text) {
    return renaming.own(text).replace(FOLDER, folder.toString());
  }

  boolean holds() {
    return find().isPresent();
  }

  /** Leaves the folder as the action would, if none of its inputs has changed. */
  Optional<Replayed> replay() {
    return find().filter(rows -> before.apply(outputs(rows))).map(this::replayed);
  }

  private Optional<List<List<String>>> find() {
    return (task.kind() == Task.Kind.PORTABLE_COMPILE ? Stream.of(key, key()) : Stream.of(key()))
        .flatMap(name -> actions.cache.find(name).stream())
        .filter(this::isUnchanged)
        .findFirst();
  }

  /** Each input is looked at anew, since an earlier action of this run may have changed it. */
  private boolean isUnchanged(List<List<String>> rows) {
    InputLists.Check check = actions.lists.new Check();
    return tagged(rows, LOCAL).allMatch(row -> before.state(own(row.get(0))).equals(row.get(1)))
        && tagged(rows, SCRATCH).allMatch(row -> check.ofRow(row).isEmpty())
        && check.change(rows.get(1)).isEmpty();
  }

  /** After the first two rows, each starts with a tag. */
  private static Stream<List<String>> tagged(List<List<String>> rows, String tag) {
    return rows.stream()
        .skip(2)
        .filter(row -> row.get(0).equals(tag))
        .map(row -> row.subList(1, row.size()));
  }

  private SortedMap<String, Optional<Snapshot.Item>> outputs(List<List<String>> rows) {
    SortedMap<String, Optional<Snapshot.Item>> changes = new TreeMap<>();
    tagged(rows, OUTPUT)
        .forEach(
            row ->
                changes.put(
                    own(row.get(0)), Snapshot.Item.of(row.get(1), actions.cache::findProduct)));
    return changes;
  }

  private Replayed replayed(List<List<String>> rows) {
    List<String> end = rows.get(0);
    Output output =
        new Output(actions.places.unmarked(own(end.get(2))), Boolean.parseBoolean(end.get(1)));
    Exit exit = new Exit.Status(Integer.parseInt(end.get(0)));
    return new Replayed(
        new Finished(task.command(), exit, output, Duration.ZERO, 0), Inputs.of(rows.get(1)));
  }

  /**
   * Stores the action's products, and gives what stores the entry, unless it cannot be replayed.
   *
   * @param inScratch the paths there that it used, and whose contents matter
   * @param read the lasting files that it read
   */
  Optional<Runnable> prepare(
      Finished process,
      Inputs inputs,
      Map<Path, Set<Use>> inScratch,
      List<Path> read,
      Snapshot after) {
    String text = process.output().exact();
    if (!(process.exit() instanceof Exit.Status status)
        || status.killed()
        || process.strays() > 0
        || inputs.obstacle().isPresent()
        || !before.isPlain()
        || !UTF_8.newEncoder().canEncode(text)
        || text.chars().anyMatch(letter -> letter > 0 && letter <= FOLDER.charAt(0))) {
      return Optional.empty();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "" + status.code(),
            "" + process.output().whole(),
            actions.places.marked(general(text))));
    rows.add(List.copyOf(inputs.lists()));
    if (!addScratch(inScratch, after, rows) || !after.isPlain() || !addOutputs(after, rows)) {
      return Optional.empty();
    }
    boolean portable =
        task.kind() == Task.Kind.PORTABLE_COMPILE
            && process.clean()
            && task.command().arguments().stream()
                .filter(word -> word.startsWith("-D"))
                .allMatch(actions.portability::isPortable)
            && actions.portability.allows(read);
    return Optional.of(() -> actions.cache.put(portable ? key : key(), rows));
  }

  private boolean addScratch(
      Map<Path, Set<Use>> inScratch, Snapshot after, List<List<String>> rows) {
    for (Map.Entry<Path, Set<Use>> used : inScratch.entrySet()) {
      Path path = used.getKey();
      boolean listed = used.getValue().contains(Use.LISTED);
      if (path.startsWith(folder)) {
        String name = FileTree.name(folder, path) + (listed ? "/" : "");
        if (before.isSpecial(name) || after.isSpecial(name)) {
          return false;
        }
        rows.add(List.of(LOCAL, general(name), before.state(name)));
      } else if (listed || used.getValue().contains(Use.CHANGED)) {
        return false;
      } else if (!Files.isDirectory(path)) {
        String marked = actions.places.marked(path.toString());
        rows.add(
            Lists.concat(
                List.of(SCRATCH),
                actions.lists.row(
                    marked, Aspect.CONTENTS, Aspect.CONTENTS.of(path, actions.cache))));
      }
    }
    return true;
  }

  private boolean addOutputs(Snapshot after, List<List<String>> rows) {
    String place = new String(folder.toString().getBytes(UTF_8), ISO_8859_1);
    for (Map.Entry<String, Optional<Snapshot.Item>> change : after.changesFrom(before).entrySet()) {
      Optional<byte[]> bytes = change.getValue().flatMap(Snapshot.Item::bytes);
      // A product that names its folder would lead to files that are gone.
      if (after.isSpecial(change.getKey())
          || (bytes.isPresent() && (names(bytes.get(), place) || !store(bytes.get())))) {
        return false;
      }
      rows.add(List.of(OUTPUT, general(change.getKey()), after.state(change.getKey())));
    }
    return true;
  }

  private boolean store(byte[] product) {
    if (task.kind() != Task.Kind.SHARED) {
      return actions.cache.putProduct(product);
    }
    actions.cache.putSharedProduct(product);
    return true;
  }

  /** GCC notes the folder in a compiled module, but only for people to read. */
  private static boolean names(byte[] product, String place) {
    return new String(product, ISO_8859_1).replace("\0cwd: " + place + "\0", "").contains(place);
  }
}
