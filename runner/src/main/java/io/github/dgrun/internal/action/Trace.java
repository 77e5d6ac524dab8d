package io.github.dgrun.internal.action;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.ActiveClock;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** Reads what the tracer writes about one command and all that it starts. */
final class Trace {
  private static final String UNFINISHED = " <unfinished ...>";
  private static final String RESUMED = " resumed>";
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final long MAX_BYTES = 128 << 20;

  private static final Set<String> FORKS = Set.of("clone", "clone3", "fork", "vfork");
  private static final Pattern OWN_FOLDER = Pattern.compile("^/proc/self/(\\./)?cwd");

  /** One system call. Another process's may come between its two halves. */
  private record Call(String process, StringBuilder text) {}

  private final Path file;
  private final Path start;
  private final Set<String> running = new HashSet<>();
  private final Map<String, Call> unfinished = new HashMap<>();
  private final List<Call> calls = new ArrayList<>();

  /** Threads share one current folder. */
  private final Map<String, AtomicReference<String>> folders = new HashMap<>();

  private long position;

  Trace(Path file, Path start) {
    this.file = file;
    this.start = start;
  }

  /** All that an ended command did. The tracer may still be writing its last line. */
  Footprint toEnd() {
    long deadline = ActiveClock.nanoTime() + PATIENCE.toNanos();
    while (read() && !running.isEmpty() && ActiveClock.nanoTime() < deadline) {
      LockSupport.parkNanos(500_000);
    }
    Footprint footprint = soFar();
    if (!running.isEmpty()) {
      footprint.obstruct("it left a process behind");
    }
    Disk.deleteFile(file);
    return footprint;
  }

  /** What the command has done since the last question. */
  Footprint soFar() {
    Footprint footprint = new Footprint();
    if (!read()) {
      footprint.obstruct("its trace is too long, or cannot be read");
    }
    List<Call> open = List.copyOf(unfinished.values());
    calls.stream().filter(call -> !open.contains(call)).forEach(call -> interpret(call, footprint));
    calls.retainAll(open);
    return footprint;
  }

  private boolean read() {
    long size = file.toFile().length() - position;
    if (size == 0 || size > MAX_BYTES) {
      return size == 0;
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      in.skipNBytes(position);
      String text = new String(in.readNBytes((int) size), ISO_8859_1);
      String whole = text.substring(0, text.lastIndexOf('\n') + 1);
      position += whole.length();
      whole.lines().forEach(this::add);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void add(String line) {
    String process = line.substring(0, Math.max(0, line.indexOf(' ')));
    String text = line.substring(process.length()).strip();
    running.add(process);
    if (text.startsWith("+++")) {
      running.remove(process);
      unfinished.remove(process);
    } else if (text.startsWith("<...")) {
      Optional.ofNullable(unfinished.remove(process))
          .ifPresent(
              call ->
                  call.text.append(text, text.indexOf(RESUMED) + RESUMED.length(), text.length()));
    } else if (!text.startsWith("---")) {
      Call call = new Call(process, new StringBuilder(text));
      calls.add(call);
      if (text.endsWith(UNFINISHED)) {
        call.text.setLength(text.length() - UNFINISHED.length());
        unfinished.put(process, call);
      }
    }
  }

  private void interpret(Call call, Footprint footprint) {
    TracedCall traced = TracedCall.parse(call.text.toString());
    AtomicReference<String> folder =
        folders.computeIfAbsent(call.process, any -> new AtomicReference<>(start.toString()));
    if (FORKS.contains(traced.name())) {
      if (traced.flags().contains("CLONE_UNTRACED")) {
        // As LeakSanitizer does, for a thread that is to trace the others.
        footprint.disturb();
      } else if (traced.hasEnded() && traced.error().equals("EAGAIN")) {
        footprint.obstruct("it could not start a process");
      } else if (traced.hasEnded()) {
        folders.put(
            traced.result(),
            traced.flags().contains("CLONE_FS") ? folder : new AtomicReference<>(folder.get()));
      }
      return;
    }
    String error = traced.hasEnded() ? traced.error() : Footprint.CUT_SHORT;
    try {
      List<String> paths = paths(traced, String.valueOf(folder.get()));
      footprint.add(traced.name(), paths, traced.flags(), error);
      if (traced.name().endsWith("chdir") && error.isEmpty() && !paths.isEmpty()) {
        folder.set(paths.get(0));
      }
    } catch (IllegalArgumentException e) {
      footprint.obstruct("it uses a file whose name dgrun cannot spell");
    }
  }

  /** The files that a call names. They are not normalized, since a link may come before "..". */
  private static List<String> paths(TracedCall call, String folder) {
    List<String> paths = new ArrayList<>();
    String base = folder;
    for (TracedCall.Operand operand : call.operands()) {
      String name = decoded(operand.text());
      if (operand.isDescriptor()) {
        base = name;
      } else if (!name.isEmpty()) {
        name = name.startsWith("/proc/") ? OWN_FOLDER.matcher(name).replaceFirst(".") : name;
        paths.add(name.startsWith("/") ? name : base + "/" + name);
        base = folder;
      }
    }
    return call.name().startsWith("getdents") || call.name().equals("fchdir")
        ? List.of(base)
        : paths;
  }

  private static String decoded(String escaped) {
    if (escaped.indexOf('\\') < 0) {
      return escaped;
    }
    String name = new String(escaped.translateEscapes().getBytes(ISO_8859_1), UTF_8);
    if (name.indexOf('\uFFFD') >= 0) {
      throw new IllegalArgumentException(name);
    }
    // This throws too if the JVM's own encoding of names cannot hold it.
    return Path.of(name).toString();
  }
}
