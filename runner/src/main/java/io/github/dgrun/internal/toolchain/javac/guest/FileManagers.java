package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Keeps javac's file managers, and with them its indexes of jars and modules. A manager remembers
 * options, so it serves only compilations with the same ones.
 */
final class FileManagers {
  private static final int MAX_IDLE = 16;

  private final List<Lease> idle = new ArrayList<>();

  /** A file manager that one compilation has to itself until it closes this. */
  final class Lease implements AutoCloseable, DiagnosticListener<JavaFileObject> {
    private final List<String> key;
    private final StandardJavaFileManager manager;
    private @Nullable WarmCompiler warm;
    private @Nullable Messages messages;
    private boolean hasReported;

    private Lease(List<String> key) {
      this.key = key;
      // A charset that is given here would overrule -encoding.
      manager =
          ToolProvider.getSystemJavaCompiler().getStandardFileManager(this, Locale.ROOT, null);
    }

    StandardJavaFileManager manager() {
      return manager;
    }

    WarmCompiler warm() {
      if (warm == null) {
        warm = new WarmCompiler(manager);
      }
      return warm;
    }

    @Override
    public void report(Diagnostic<? extends JavaFileObject> diagnostic) {
      hasReported = true;
      if (messages != null) {
        messages.report(diagnostic);
      }
    }

    @Override
    public void close() throws IOException {
      messages = null;
      manager.flush();
      // A manager reports each problem only once, so the next test would not hear of it.
      // Java 8's reads -d only once.
      Lease dropped = hasReported || CompileServer.FEATURE == 8 ? this : keep(this);
      if (dropped != null) {
        dropped.manager.close();
      }
    }
  }

  Lease lease(List<String> options, Messages messages) {
    List<String> key = new ArrayList<>(options);
    for (String output : Arrays.asList("-d", "-s")) {
      if (key.contains(output)) {
        key.set(key.indexOf(output) + 1, "");
      }
    }
    Lease kept = take(key);
    Lease lease = kept == null ? new Lease(key) : kept;
    lease.messages = messages;
    return lease;
  }

  private synchronized @Nullable Lease take(List<String> key) {
    for (int i = idle.size() - 1; i >= 0; i--) {
      if (idle.get(i).key.equals(key)) {
        return idle.remove(i);
      }
    }
    return null;
  }

  /** Returns the one that has to make room, if any. */
  private synchronized @Nullable Lease keep(Lease lease) {
    idle.add(lease);
    return idle.size() > MAX_IDLE ? idle.remove(0) : null;
  }
}
