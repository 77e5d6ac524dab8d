package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.OperatingSystemMXBean;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;

/**
 * Writes what a JVM knows of itself to a file of properties, the first argument. The others name
 * classes that give further facts.
 */
public final class JvmFacts {

  /** The fact that lists each MODULE and MODULE/PACKAGE, parted by blanks. Java 8 has none. */
  public static final String MODULES = "dgrun.modules";

  private JvmFacts() {}

  public static void main(String[] words) throws Exception {
    Properties facts = (Properties) System.getProperties().clone();
    facts.setProperty("os.processors", "" + Runtime.getRuntime().availableProcessors());
    if (CompileServer.FEATURE > 8) {
      facts.setProperty(MODULES, modules());
    }
    addMemory(facts);
    for (String name : Arrays.asList(words).subList(1, words.length)) {
      Object more =
          Class.forName(name).asSubclass(Callable.class).getConstructor().newInstance().call();
      ((Map<?, ?>) more).forEach((key, value) -> facts.setProperty("" + key, "" + value));
    }
    try (OutputStream out = Files.newOutputStream(Paths.get(words[0]))) {
      facts.store(out, "");
    }
    System.exit(0);
  }

  private static String modules() throws ReflectiveOperationException {
    Class<?> finders = Class.forName("java.lang.module.ModuleFinder");
    Class<?> references = Class.forName("java.lang.module.ModuleReference");
    Object system = finders.getMethod("ofSystem").invoke(null);
    List<String> names = new ArrayList<>();
    for (Object module : (Set<?>) finders.getMethod("findAll").invoke(system)) {
      Object descriptor = references.getMethod("descriptor").invoke(module);
      String name = (String) descriptor.getClass().getMethod("name").invoke(descriptor);
      names.add(name);
      for (Object held : (Set<?>) descriptor.getClass().getMethod("packages").invoke(descriptor)) {
        names.add(name + "/" + held);
      }
    }
    return String.join(" ", names);
  }

  private static void addMemory(Properties facts) {
    try {
      OperatingSystemMXBean system = ManagementFactory.getOperatingSystemMXBean();
      Class<?> type = Class.forName("com.sun.management.OperatingSystemMXBean");
      facts.setProperty(
          "os.maxMemory", "" + type.getMethod("getTotalPhysicalMemorySize").invoke(system));
      facts.setProperty("os.maxSwap", "" + type.getMethod("getTotalSwapSpaceSize").invoke(system));
    } catch (ReflectiveOperationException | LinkageError e) {
      // A test that asks is told that they are not known.
    }
  }
}
