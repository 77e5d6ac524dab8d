package io.github.dgrun.cli;

import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Exit;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;

/** Does on an idle core what is slow only the first time, while the command line is being read. */
final class WarmUp {
  /** From this release on, the JDK warns of vfork. */
  private static final int WITHOUT_VFORK = 25;

  private WarmUp() {}

  static void start(String... arguments) {
    // Every value is read as text, so picocli need not look for the classes of other types.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio\\.file)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    if (Platform.isLinux() && Runtime.version().feature() < WITHOUT_VFORK) {
      // The usual way starts a helper program first.
      System.getProperties().putIfAbsent("jdk.lang.Process.launchMechanism", "VFORK");
    }
    // check-abi reads no profile for a jar.
    boolean readsProfile = arguments.length == 0 || !arguments[0].equals("check-abi");
    Thread thread = new Thread(() -> work(readsProfile), "dgrun-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void work(boolean readsProfile) {
    if (readsProfile) {
      Profiles.load(Path.of("/dev/null"), Profiles.DEFAULT);
    }
    Digests.name(ZonedDateTime.now(ZoneId.systemDefault()) + Wording.duration(Duration.ZERO));
    // The JVM builds the methods of a record when they are first called.
    Object[] keys = {TestCase.of("a", Path.of(""), "unix"), new Exit.Status(0)};
    Object[] same = {TestCase.of("a", Path.of(""), "unix"), new Exit.Status(0)};
    Digests.name(Arrays.hashCode(keys) + " " + Arrays.equals(keys, same));
  }
}
