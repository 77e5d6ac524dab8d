package io.github.dgrun.internal.action;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** What some system calls did to files. A call that is not known here is an obstacle to reuse. */
final class Footprint {
  /** Stands for the error of a call whose process ended in it. */
  static final String CUT_SHORT = "?";

  /** One way to use a path. */
  enum Use {
    /** Nothing was there. */
    MISSED,
    /** The call failed for another reason, or it is not known how it ended. */
    TRIED,
    EXAMINED,
    READ,
    EXECUTED,
    LISTED,
    /** It was looked at without following a link. */
    UNFOLLOWED,
    /** It was asked where it leads, and is no link. */
    NO_LINK,
    /** Its first use made it, so what was there before did not matter. */
    MADE,
    /** It was made under a name that nothing had, as a temporary file is. */
    MADE_UNIQUE,
    CHANGED,
    /** A link to it was made. */
    LINKED_TO
  }

  /** These show the state of the process or the machine, as the clock does. */
  private static final Pattern NO_INPUT =
      Pattern.compile(
          "(?s)/(proc|sys|dev/(null|zero|full|u?random|tty|ptmx|pts|fd|std(in|out|err))|tmp/hsperfdata_[^/]*)(/.*)?");

  /** A process learns here that it is traced. */
  private static final Pattern STATUS = Pattern.compile("/proc/(self|\\d+)/status");

  /** What sets a call's variants apart, as {@code openat} from {@code open}. */
  private static final Pattern VARIANT = Pattern.compile("((?<!st|cre)at2?)?(32|64)?$");

  private static final Map<String, String> FAMILIES = new ConcurrentHashMap<>();

  /** These are traced, but use no file that another call has not shown. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "getcwd|fchdir|fstatfs(64)?|exit(_group)?|wait(4|id|pid)|t?g?kill|rt_(tg)?sigqueueinfo|pidfd_send_signal|\\?{3}|restart_syscall");

  private static final Set<String> PASSING_ERRORS =
      Set.of("ENOSPC", "EDQUOT", "ENOMEM", "EMFILE", "ENFILE", "EIO", "ESTALE", "ETXTBSY");

  private final Map<String, Set<Use>> uses = new HashMap<>();
  private Optional<String> obstacle = Optional.empty();
  private boolean disturbed;

  Map<String, Set<Use>> uses() {
    return uses;
  }

  /** Why the files do not tell all that the processes depend on, or did. */
  Optional<String> obstacle() {
    return obstacle;
  }

  /** Whether a process may have acted otherwise for being traced. */
  boolean isDisturbed() {
    return disturbed;
  }

  /** Adds a file that dgrun itself has looked at on the processes' behalf. */
  void consult(Path file) {
    note(file.toString(), Use.TRIED);
  }

  /** The clock is read without a system call, but the local time needs the file of its zone. */
  boolean asksLocalTime() {
    return uses.keySet().stream()
        .anyMatch(path -> path.equals("/etc/localtime") || path.contains("/zoneinfo/"));
  }

  void disturb() {
    disturbed = true;
  }

  void obstruct(String reason) {
    obstacle = obstacle.or(() -> Optional.of(reason));
  }

  /**
   * Takes a call.
   *
   * @param flags its other arguments
   * @param error empty if it succeeded
   */
  void add(String call, List<String> paths, String flags, String error) {
    if (PASSING_ERRORS.contains(error)) {
      obstruct("a system call failed with " + error);
    }
    switch (FAMILIES.computeIfAbsent(call, name -> VARIANT.matcher(name).replaceFirst(""))) {
      case "open", "creat" ->
          paths.forEach(
              path -> open(path, call.equals("creat") ? "O_CREAT|O_TRUNC" : flags, error));
      case "stat",
          "lstat",
          "newfstat",
          "fstat",
          "statx",
          "statfs",
          "access",
          "faccess",
          "chdir",
          "getxattr",
          "lgetxattr",
          "listxattr",
          "llistxattr" ->
          paths.forEach(
              path ->
                  look(
                      path,
                      Use.EXAMINED,
                      call.startsWith("l") || flags.contains("NOFOLLOW"),
                      error));
      case "readlink" ->
          paths.forEach(
              path ->
                  look(
                      path,
                      error.equals("EINVAL") ? Use.NO_LINK : Use.UNFOLLOWED,
                      false,
                      error.replace("EINVAL", "")));
      case "execve" -> paths.forEach(path -> look(path, Use.EXECUTED, false, error));
      case "getdents" -> paths.forEach(path -> note(path, Use.LISTED));
      case "mkdir", "mknod" -> paths.forEach(path -> change(path, Use.MADE, error));
      case "link", "symlink", "rename" -> link(call, paths, error);
      case "unlink",
          "rmdir",
          "truncate",
          "chmod",
          "fchmod",
          "chown",
          "lchown",
          "fchown",
          "utime",
          "utimes",
          "futimes",
          "utimens",
          "setxattr",
          "lsetxattr",
          "removexattr" ->
          paths.forEach(path -> change(path, Use.CHANGED, error));
      case "connect", "bind", "sendto", "sendmsg", "sendmmsg" -> {
        // The C library tries the socket of a name service, which is seldom there.
        if (error.equals("ENOENT")) {
          paths.forEach(path -> note(path, Use.MISSED));
        } else if (flags.contains("sa_family=")) {
          obstruct("it uses a socket");
        }
      }
      case "ptrace" -> disturbed = true;
      default -> {
        if (!HARMLESS.matcher(call).matches()) {
          obstruct("it calls " + call);
        }
      }
    }
  }

  private void open(String path, String flags, String error) {
    disturbed |= path.startsWith("/proc/") && STATUS.matcher(path).matches();
    if (flags.contains("O_TMPFILE") || (flags.contains("O_RDONLY") && !flags.contains("O_CREAT"))) {
      look(path, Use.READ, flags.contains("O_NOFOLLOW"), error);
    } else if (flags.contains("O_EXCL")) {
      change(path, Use.MADE_UNIQUE, error);
    } else {
      change(
          path,
          flags.contains("O_CREAT") && flags.contains("O_TRUNC") ? Use.MADE : Use.CHANGED,
          error);
    }
  }

  private void link(String call, List<String> paths, String error) {
    if (paths.size() < 2) {
      return;
    }
    change(paths.get(1), Use.MADE, error);
    if (call.startsWith("rename")) {
      change(paths.get(0), Use.CHANGED, error);
    } else {
      note(paths.get(0), Use.LINKED_TO);
    }
  }

  private void look(String path, Use use, boolean unfollowed, String error) {
    note(path, error.isEmpty() ? use : error.equals("ENOENT") ? Use.MISSED : Use.TRIED);
    if (unfollowed) {
      note(path, Use.UNFOLLOWED);
    }
  }

  private void change(String path, Use use, String error) {
    if (!error.isEmpty() && !error.equals(CUT_SHORT)) {
      note(path, Use.TRIED);
    } else {
      Set<Use> before = uses.getOrDefault(path, Set.of());
      if (before.contains(Use.MISSED) || Set.of(Use.TRIED).containsAll(before)) {
        note(path, before.contains(Use.MISSED) ? Use.MADE : use);
      }
      note(path, Use.CHANGED);
    }
    if (!NO_INPUT.matcher(path).matches()) {
      note(path.substring(0, Math.max(1, path.lastIndexOf('/'))), Use.TRIED);
    }
  }

  private void note(String path, Use use) {
    if (uses.containsKey(path) || !NO_INPUT.matcher(path).matches()) {
      uses.computeIfAbsent(path, any -> EnumSet.noneOf(Use.class)).add(use);
    }
  }
}
