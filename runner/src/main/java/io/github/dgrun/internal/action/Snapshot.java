package io.github.dgrun.internal.action;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.cache.FileStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a working folder holds at one moment. */
final class Snapshot {
  private static final String FOLDER = "folder";
  private static final String OTHER = "other";
  private static final int MAX_HELD_BYTES = 48 << 20;

  /**
   * A file, a folder, or something else.
   *
   * @param contents a file's checksum, or else the kind
   * @param bytes a file's, unless the folder holds too much
   */
  record Item(String permissions, String contents, Optional<byte[]> bytes) {
    static Optional<Item> of(String state, Function<String, Optional<byte[]>> bytes) {
      String[] parts = state.split(" ", 2);
      return state.equals(Aspect.ABSENT)
          ? Optional.empty()
          : Optional.of(new Item(parts[0], parts[1], bytes.apply(parts[1])));
    }

    String state() {
      return permissions + " " + contents;
    }

    boolean canBeMade() {
      return bytes.isPresent() || contents.equals(FOLDER);
    }
  }

  private final Path folder;
  private final SortedMap<String, Item> items = new TreeMap<>();
  private final Map<FileStatus, Item> byStamp = new HashMap<>();
  private long held;
  private boolean plain = true;

  /** Files that are as in the earlier snapshot are not read again. */
  Snapshot(Path folder, @Nullable Snapshot earlier) {
    this.folder = folder;
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.skip(1).toList()) {
        items.put(
            FileTree.name(folder, path), item(path, earlier == null ? Map.of() : earlier.byStamp));
      }
    } catch (IOException | UncheckedIOException e) {
      plain = false;
    }
  }

  private Item item(Path path, Map<FileStatus, Item> known) throws IOException {
    PosixFileAttributes status =
        Files.readAttributes(path, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    String permissions = PosixFilePermissions.toString(status.permissions());
    if (!status.isRegularFile()) {
      plain &= !status.isSymbolicLink();
      return new Item(permissions, status.isDirectory() ? FOLDER : OTHER, Optional.empty());
    } else if (held + status.size() > MAX_HELD_BYTES) {
      return new Item(permissions, Digests.of(path), Optional.empty());
    }
    held += status.size();
    Optional<FileStatus> stamp = FileStatus.of(path).filter(FileStatus::isSettled);
    Item item = stamp.map(known::get).orElse(null);
    if (item == null) {
      byte[] bytes = Files.readAllBytes(path);
      item = new Item(permissions, Digests.of(bytes), Optional.of(bytes));
    }
    if (stamp.isPresent()) {
      byStamp.put(stamp.get(), item);
    }
    return item;
  }

  /** Whether the path of this name is such a thing as a named pipe. */
  boolean isSpecial(String name) {
    return state(name).endsWith(" " + OTHER);
  }

  /** Whether it holds no link, and all of it could be read. */
  boolean isPlain() {
    return plain;
  }

  /** How the path of this name was. With a last slash, which names the folder had. */
  String state(String name) {
    if (name.endsWith("/")) {
      return Digests.name(items.keySet().toString());
    }
    return Optional.ofNullable(items.get(name)).map(Item::state).orElse(Aspect.ABSENT);
  }

  /** What would turn another state of the folder into this one. What is to go has no item. */
  SortedMap<String, Optional<Item>> changesFrom(Snapshot other) {
    SortedMap<String, Optional<Item>> changes = new TreeMap<>();
    Stream.concat(items.keySet().stream(), other.items.keySet().stream())
        .filter(name -> !state(name).equals(other.state(name)))
        .forEach(name -> changes.put(name, Optional.ofNullable(items.get(name))));
    return changes;
  }

  /** Makes the changes, if all of them can be made. */
  boolean apply(SortedMap<String, Optional<Item>> changes) {
    if (!changes.values().stream().flatMap(Optional::stream).allMatch(Item::canBeMade)) {
      return false;
    }
    changes.forEach((name, item) -> put(folder.resolve(name), item));
    return true;
  }

  private static void put(Path path, Optional<Item> item) {
    Optional<byte[]> bytes = item.flatMap(Item::bytes);
    if (item.isEmpty()
        || bytes.isPresent()
        || !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      Disk.deleteTree(path);
    }
    try {
      if (item.isPresent()) {
        Path made = bytes.isPresent() ? Files.write(path, bytes.get()) : Disk.createFolder(path);
        Files.setPosixFilePermissions(
            made, PosixFilePermissions.fromString(item.get().permissions()));
      }
    } catch (IOException e) {
      throw CannotRunException.io("write", path, e);
    }
  }
}
