package io.github.dgrun.internal.toolchain.javac.guest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Sees each class that a test loads, through whichever loader. It exports to the class what the
 * test has asked for, and notes whether the class could change what a later test finds.
 */
final class LoadWatcher implements ClassFileTransformer {

  /**
   * A class of the JDK, outside the packages that keep no state but what {@link JvmState} compares.
   */
  private static final Pattern STATEFUL_CLASS =
      Pattern.compile(
          "(?:java|javax|jdk|sun)/(?<=[^a-z/.][a-z]{3,5}/|L[a-z]{3,5}/|com/sun/)"
              + "(?!(?:lang(?:/(?:annotation|classfile[a-z/]*|constant|invoke|module|ref|reflect|runtime))?"
              + "|util(?:/(?:concurrent(?:/atomic|/locks)?|function|jar|random|regex|spi|stream|zip))?"
              + "|io|math|text|time(?:/(?:chrono|format|temporal))?|nio(?:/(?:channels|charset|file[a-z/]*))?"
              + "|(?:tools|source|lang/model|annotation/processing|internal/(?:org/objectweb|javac|classfile))[a-z0-9/]*"
              + ")/[A-Z]|net/(?:UR|Malformed|JarURL)|security/(?:Code|Protection|Message|Digest|NoSuch))"
              + "[a-z0-9/]+/[A-Z]");

  /** The members of the other packages that do keep some. */
  private static final List<String> STATEFUL_MEMBERS =
      List.of(
          "addShutdownHook",
          "loadLibrary",
          "setSecurityManager",
          "setURLStreamHandlerFactory",
          "setContentHandlerFactory",
          "setDefaultUseCaches",
          "setFileNameMap",
          "setDefaultAssertionStatus");

  /** They are loaded anew for each test, and leave the JDK as it is. */
  private static final Pattern FRAMEWORK =
      Pattern.compile("(org/(testng|junit|opentest4j|slf4j)|junit|com/(beust|google/inject))/.*");

  private final Instrumentation instrumentation;
  private final Set<Module> served = ConcurrentHashMap.newKeySet();
  private volatile Map<Module, List<String>> exports = Map.of();
  private volatile boolean sharedState;

  LoadWatcher(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
    instrumentation.addTransformer(this);
  }

  /**
   * Begins a test, given its modules and packages parted by blanks.
   *
   * @return false if this JVM lacks one of them
   */
  boolean expect(String wanted) {
    Map<Module, List<String>> packages = new HashMap<>();
    for (String word : wanted.isEmpty() ? new String[0] : wanted.split(" ", -1)) {
      String[] parts = word.split("/", 2);
      Optional<Module> module = ModuleLayer.boot().findModule(parts[0]);
      if (module.isEmpty()
          || (parts.length == 2 && !module.get().getPackages().contains(parts[1]))) {
        return false;
      } else if (parts.length == 2) {
        packages.computeIfAbsent(module.get(), key -> new ArrayList<>()).add(parts[1]);
      }
    }
    served.clear();
    exports = packages;
    return true;
  }

  boolean sawSharedState() {
    return sharedState;
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> earlier,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader == null
        || loader == ClassLoader.getSystemClassLoader()
        || module.getLayer() == ModuleLayer.boot()
        || (name != null && name.startsWith("jdk/internal/reflect/"))) {
      return null;
    }
    if (!module.isNamed() && served.add(module)) {
      exports.forEach((owner, packages) -> export(owner, packages, module));
    }
    if (name == null || !FRAMEWORK.matcher(name).matches()) {
      String text = new String(bytes, ISO_8859_1);
      if (STATEFUL_CLASS.matcher(text).find()
          || STATEFUL_MEMBERS.stream().anyMatch(text::contains)) {
        sharedState = true;
      }
    }
    return null;
  }

  private void export(Module owner, List<String> packages, Module reader) {
    Map<String, Set<Module>> more = new HashMap<>();
    packages.forEach(one -> more.put(one, Set.of(reader)));
    instrumentation.redefineModule(owner, Set.of(), more, Map.of(), Set.of(), Map.of());
  }
}
