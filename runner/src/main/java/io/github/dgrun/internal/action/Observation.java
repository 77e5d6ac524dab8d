package io.github.dgrun.internal.action;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.action.Footprint.Use;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.cache.Cache;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sorts a footprint into inputs, by where each path lies. */
final class Observation {
  /** The kernel itself opens a script's interpreter and a program's loader. */
  private static final Pattern INTERPRETER =
      Pattern.compile("\\A#![ \t]*(/\\S+)|(/[\\w/.+-]*ld[\\w.-]*\\.so[\\w.]*)\0");

  private static final int HEAD_BYTES = 4096;
  private static final int SETS_ID = 06000;

  /** Rows for the files that outlast the run. */
  final Set<List<String>> rows = new HashSet<>();

  /** Paths in the scratch folder, which the run itself has made. */
  final Map<Path, Set<Use>> inScratch = new HashMap<>();

  /** The lasting files that were opened to be read. */
  final List<Path> read = new ArrayList<>();

  private final Footprint footprint;
  private final Cache cache;
  private final Places places;
  private final InputLists lists;
  private final Instant start;
  private final Predicate<String> onlyPresence;
  private boolean changesUser;

  /**
   * Looks at the files now.
   *
   * @param start when the processes may first have used them
   * @param onlyPresence the paths of which a look without opening learns only that they are there
   */
  Observation(Footprint footprint, Actions actions, Instant start, Predicate<String> onlyPresence) {
    this.footprint = footprint;
    this.start = start;
    this.onlyPresence = onlyPresence;
    cache = actions.cache;
    places = actions.places;
    lists = actions.lists;
    footprint.uses().forEach(this::sort);
  }

  Optional<String> obstacle() {
    return footprint.obstacle();
  }

  /** Whether a process may have acted otherwise for being traced. */
  boolean isDisturbed() {
    return footprint.isDisturbed() || changesUser;
  }

  private void sort(String name, Set<Use> uses) {
    Path path = Path.of(name);
    Path normal = path.normalize();
    boolean climbs = path.startsWith(places.scratch());
    if (normal.startsWith(places.scratch())) {
      inScratch.computeIfAbsent(normal, any -> EnumSet.noneOf(Use.class)).addAll(uses);
    } else if (uses.contains(Use.LISTED) || uses.contains(Use.LINKED_TO) || !isAboveRun(normal)) {
      String marked = climbs ? places.markedFromScratch(normal) : places.marked(name);
      addLasting(climbs ? normal : path, marked, uses);
    }
  }

  /** Such a folder is there whenever the run is. */
  private boolean isAboveRun(Path path) {
    return places.scratch().startsWith(path) || places.checkout().startsWith(path);
  }

  private void addLasting(Path path, String marked, Set<Use> uses) {
    if (uses.contains(Use.LINKED_TO) && Files.exists(path)) {
      footprint.obstruct("it makes a link to " + Disk.shortPath(path));
    } else if (uses.contains(Use.CHANGED)) {
      boolean made = uses.contains(Use.MADE) || uses.contains(Use.MADE_UNIQUE);
      if (!made || Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        footprint.obstruct("it writes to " + Disk.shortPath(path));
      } else if (!uses.contains(Use.MADE_UNIQUE)) {
        rows.add(lists.row(marked, Aspect.CONTENTS, Aspect.ABSENT));
      }
    } else if (uses.equals(Set.of(Use.MISSED))) {
      // By far the most inputs, and the trace has said all.
      rows.add(lists.row(marked, Aspect.CONTENTS, Aspect.ABSENT));
    } else {
      addFound(path, marked, uses);
    }
  }

  private void addFound(Path path, String marked, Set<Use> uses) {
    boolean opened = uses.contains(Use.READ) || uses.contains(Use.EXECUTED);
    boolean found = opened || uses.contains(Use.EXAMINED) || uses.contains(Use.NO_LINK);
    boolean looksOnly = uses.equals(Set.of(Use.NO_LINK)) || onlyPresence.test(path.toString());
    Aspect aspect = looksOnly && !opened ? Aspect.PRESENCE : Aspect.CONTENTS;
    String state = aspect.of(path, cache);
    rows.add(lists.row(marked, aspect, state));
    if (uses.contains(Use.UNFOLLOWED) || uses.contains(Use.NO_LINK)) {
      rows.add(lists.row(marked, Aspect.LINK, Aspect.LINK.of(path, cache)));
    }
    if (uses.contains(Use.LISTED)) {
      rows.add(lists.row(marked, Aspect.NAMES, Aspect.NAMES.of(path, cache)));
    }
    File file = path.toFile();
    boolean contradicts =
        state.equals(Aspect.ABSENT)
            ? found && !Files.isSymbolicLink(path)
            : uses.contains(Use.MISSED);
    if (contradicts
        || (((aspect == Aspect.CONTENTS && file.isFile()) || uses.contains(Use.LISTED))
            && wasWritten(path))) {
      footprint.obstruct(Disk.shortPath(path) + " changed while it ran");
    } else if (opened && file.isFile()) {
      read.add(path);
    } else if (opened && !file.isDirectory()) {
      footprint.obstruct("it opens " + Disk.shortPath(path) + ", which is no file");
    }
    if (uses.contains(Use.EXECUTED)) {
      addInterpreter(path, state);
    }
  }

  private void addInterpreter(Path program, String state) {
    changesUser |=
        state.matches("\\d+ .*") && (Integer.parseInt(state.split(" ", 2)[0]) & SETS_ID) != 0;
    Matcher found = INTERPRETER.matcher(new String(Disk.head(program, HEAD_BYTES), ISO_8859_1));
    if (found.find()) {
      Path next = Path.of(Objects.requireNonNullElse(found.group(1), found.group(2)));
      String nextState = Aspect.CONTENTS.of(next, cache);
      if (rows.add(lists.row(places.marked(next.toString()), Aspect.CONTENTS, nextState))) {
        addInterpreter(next, nextState);
      }
    }
  }

  /** The time of the last change of status, unlike that of the last write, cannot be set back. */
  private boolean wasWritten(Path path) {
    try {
      for (Object time :
          List.of(
              Files.getAttribute(path, "unix:ctime"),
              Files.getAttribute(path, "unix:ctime", LinkOption.NOFOLLOW_LINKS))) {
        Instant changed = ((FileTime) time).toInstant();
        if (changed.isAfter(start) && !changed.isAfter(Instant.now())) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }
}
