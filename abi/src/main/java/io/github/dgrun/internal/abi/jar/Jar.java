package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import io.github.dgrun.internal.support.CannotRunException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.tree.ClassNode;

/** A jar's classes. Most are hidden and never asked for, so each is parsed on demand. */
final class Jar {
  /** Stands for every Java release before the first that has classes of its own. */
  static final int BASE_RELEASE = 8;

  private static final Pattern VERSIONED = Pattern.compile("META-INF/versions/(\\d{1,4})/(.+)");
  private static final int MAX_CLASS_BYTES = 64 << 20;

  private final Path file;
  private final NavigableMap<Integer, Map<String, ClassFile>> releases = new TreeMap<>();
  private final NavigableMap<Integer, ModuleInfo> modules = new TreeMap<>();
  private ClassVersion version = new ClassVersion(0, false);

  private final class ClassFile {
    private final ClassReader reader;
    private final int release;
    private @Nullable ClassInfo parsed;

    ClassFile(ClassReader reader, int release) {
      this.release = release;
      this.reader = reader;
    }

    ClassInfo info() {
      if (parsed == null) {
        try {
          ClassInfo plain = ClassParser.parse(reader);
          parsed =
              plain.annotations().contains(KotlinVisibility.METADATA)
                  ? KotlinVisibility.mark(plain, name -> node(name, release))
                  : plain;
        } catch (IllegalArgumentException | IndexOutOfBoundsException | NullPointerException e) {
          throw damaged(reader.getClassName() + ".class", e);
        }
      }
      return parsed;
    }
  }

  private Jar(Path file) {
    this.file = file;
  }

  static Jar read(Path file) {
    Jar jar = new Jar(file);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      jar.load(zip);
    } catch (ZipException | EOFException e) {
      throw new CannotRunException(file + " is a truncated or damaged jar: " + e.getMessage(), e);
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
    if (jar.releases.values().stream().allMatch(Map::isEmpty)) {
      throw new CannotRunException(file + " holds no classes that a class path would find");
    }
    return jar;
  }

  /** A comparison asks for every one of them, so a thread that would wait can parse them first. */
  Jar withPublicClassesParsed() {
    publicClasses(BASE_RELEASE).forEach(name -> find(name, BASE_RELEASE));
    return this;
  }

  private void load(ZipFile zip) throws IOException {
    ZipEntry manifestEntry = zip.getEntry("META-INF/MANIFEST.MF");
    Attributes manifest =
        manifestEntry == null
            ? new Attributes()
            : new Manifest(new ByteArrayInputStream(bytes(zip, manifestEntry))).getMainAttributes();
    boolean multiRelease = Boolean.parseBoolean(manifest.getValue("Multi-Release"));
    releases.put(BASE_RELEASE, new HashMap<>());
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String path = entry.getName();
      if (!path.endsWith(".class")) {
        continue;
      }
      if (!path.startsWith("META-INF/")) {
        add(BASE_RELEASE, path, bytes(zip, entry));
      } else if (multiRelease) {
        Matcher versioned = VERSIONED.matcher(path);
        if (versioned.matches() && Integer.parseInt(versioned.group(1)) > BASE_RELEASE) {
          add(Integer.parseInt(versioned.group(1)), versioned.group(2), bytes(zip, entry));
        }
      }
    }
    String automaticName = manifest.getValue("Automatic-Module-Name");
    if (modules.isEmpty() && automaticName != null) {
      modules.put(BASE_RELEASE, new ModuleInfo(automaticName.strip(), Optional.empty(), Set.of()));
    }
  }

  private static byte[] bytes(ZipFile zip, ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) Math.max(0, Math.min(entry.getSize(), MAX_CLASS_BYTES)));
      CRC32 sum = new CRC32();
      sum.update(bytes);
      if (sum.getValue() != entry.getCrc()) {
        throw new ZipException("the checksum of " + entry.getName() + " is wrong");
      }
      return bytes;
    }
  }

  private void add(int release, String path, byte[] bytes) {
    try {
      if (ByteBuffer.wrap(bytes).getInt(0) != 0xCAFEBABE) {
        // macOS leaves such files beside the real ones.
        if (path.contains("/._") || path.startsWith("._")) {
          return;
        }
        throw new IllegalArgumentException("no magic number");
      }
      ClassVersion needed = ClassVersion.of(bytes);
      ClassReader reader = ClassParser.open(bytes);
      String name = reader.getClassName();
      if (path.equals("module-info.class")) {
        modules.put(release, ModuleInfo.read(reader));
      } else if (path.equals(name + ".class")) {
        releases
            .computeIfAbsent(release, key -> new HashMap<>())
            .put(name.replace('/', '.'), new ClassFile(reader, release));
        // No JVM has to load a package-info.
        if (release == BASE_RELEASE
            && !path.endsWith("package-info.class")
            && needed.exceeds(version)) {
          version = needed;
        }
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NullPointerException e) {
      throw damaged(path, e);
    }
  }

  private CannotRunException damaged(String path, RuntimeException cause) {
    return new CannotRunException(
        file + " is damaged: " + path + " is truncated or is no class file", cause);
  }

  /** The newest that a class outside {@code META-INF/versions} has. */
  ClassVersion version() {
    return version;
  }

  /** The Java releases from which the jar looks different, the base first. */
  NavigableSet<Integer> releases() {
    NavigableSet<Integer> all = new TreeSet<>(releases.keySet());
    if (!modules.isEmpty()) {
      all.addAll(modules.tailMap(modules.firstKey(), false).keySet());
    }
    return all;
  }

  /** The first descriptor holds for earlier releases too: it says what the authors publish. */
  Optional<ModuleInfo> module(int release) {
    Map.Entry<Integer, ModuleInfo> entry = modules.floorEntry(release);
    return Optional.ofNullable(entry == null ? modules.firstEntry() : entry)
        .map(Map.Entry::getValue);
  }

  @Nullable ClassInfo find(String name, int release) {
    ClassFile found = classFile(name, release);
    return found == null ? null : found.info();
  }

  private @Nullable ClassNode node(String name, int release) {
    if (classFile(name, release) == null) {
      return null;
    }
    ClassNode node = new ClassNode();
    accept(name, release, node);
    return node;
  }

  /** Shows the visitor a class of the jar, without its code. */
  void accept(String name, int release, ClassVisitor visitor) {
    requireNonNull(classFile(name, release)).reader.accept(visitor, ClassParser.NO_CODE);
  }

  NavigableSet<String> classNames() {
    NavigableSet<String> names = new TreeSet<>();
    releases.values().forEach(classes -> names.addAll(classes.keySet()));
    return names;
  }

  private @Nullable ClassFile classFile(String name, int release) {
    for (Map.Entry<Integer, Map<String, ClassFile>> classes = releases.floorEntry(release);
        classes != null;
        classes = releases.lowerEntry(classes.getKey())) {
      ClassFile found = classes.getValue().get(name);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  NavigableSet<String> publicClasses(int release) {
    NavigableSet<String> names = new TreeSet<>();
    for (Map<String, ClassFile> classes : releases.headMap(release, true).values()) {
      classes.forEach(
          (name, found) -> {
            if ((found.reader.getAccess() & ACC_PUBLIC) != 0) {
              names.add(name);
            }
          });
    }
    return names;
  }
}
