package io.github.dgrun.internal.toolchain.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.testlib.Verify;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Finds the classes of the class path that a test can depend on. javac and the JVM look for a class
 * only if a source has its simple name, or a class that they have read names it. So these are all
 * such classes, whatever their package, and all that those name in turn. One that is new or gone
 * changes the answer, as one that was edited does.
 */
final class ReachedClasses implements AutoCloseable {
  private static final String TESTLIB = Verify.class.getPackageName().replace('.', '/') + "/";

  /** They look beyond their arguments only to word a failure, and for JUnit's way to skip. */
  private static final Set<String> SELF_CONTAINED = Set.of(TESTLIB + "Verify", TESTLIB + "Skip");

  private static final int UTF8 = 1;
  private static final int VERSION_OFFSET = 7;

  /** Ways to reach a class or a file by a computed name, and the parts of the JDK that use them. */
  private static final Pattern DYNAMIC =
      Pattern.compile(
          "forName|ClassLoader|getResource|ServiceLoader|ResourceBundle|ObjectInput|findClass|getModule|ModuleLayer"
              + "|ProcessBuilder|\\bexec\\b|loadLibrary|ProtectionDomain|class\\.path|getProperties|MethodDescriptorString"
              + "|resolveConstantDesc|define(Hidden)?Class|import\\s+module"
              + "|(?:\\b|(?<=L))(javax[./](?!inject|annotation[./](?!processing))|jdk[./]|sun[./]|org[./](w3c|xml|ietf)"
              + "|java[./](?!lang|util|math|time|text|io|nio)|java[./]util[./](logging|prefs|jar|zip)"
              + "|java[./]lang[./](management|module|instrument|foreign))");

  /** Ways to learn where the checkout is. */
  private static final Pattern PLACE =
      Pattern.compile(
          "\\b(File(?!\\w*Exception)|Paths?\\b|ProcessHandle|getProperty|getenv|toAbsolutePath)");

  /** The JDK and javac load these by themselves. */
  private static final Pattern IMPLICIT =
      Pattern.compile("META-INF/services/(java|jdk|sun|com\\.sun).+|.*\\.java");

  private static final Pattern WORD = Pattern.compile("[\\w$]+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\u+(\\p{XDigit}{4})");
  private static final Pattern IGNORABLE = Pattern.compile("\\p{javaIdentifierIgnorable}");
  private static final Pattern SEPARATOR = Pattern.compile("[;<:]");

  /** What a source or a class leads to. */
  private record Node(String checksum, Set<String> named, boolean dynamic, boolean asksPlace) {}

  /**
   * What one test depends on.
   *
   * @param origins the files that its classes came from
   */
  record Reach(Map<String, String> facts, Set<Path> origins, boolean asksPlace) {}

  private final ClassIndex index = new ClassIndex();
  private final Map<String, Set<String>> byWord = new HashMap<>();
  private final Map<String, Node> nodes = new ConcurrentHashMap<>();
  private final Map<Path, Node> sources = new ConcurrentHashMap<>();

  /** Classes that no word stands for, and that every test is taken to reach. */
  private final Set<String> unnamed = new HashSet<>();

  private final Map<String, String> common;
  private final boolean usable;

  ReachedClasses(List<Path> classPath, Digests digests) {
    boolean readable = true;
    try {
      for (Path entry : classPath) {
        // Taken first, so that a write from now on is noticed.
        digests.of(entry);
        index.add(entry, "", digests);
      }
      index.add(Resources.origin(Verify.class), TESTLIB, digests);
    } catch (IOException e) {
      readable = false;
    }
    usable =
        readable
            && index.resources().keySet().stream()
                .noneMatch(name -> IMPLICIT.matcher(name).matches());
    Set<String> packages = new TreeSet<>();
    for (String type : index.classes().keySet()) {
      String simple = type.substring(type.lastIndexOf('/') + 1);
      packages.add(type.substring(0, type.length() - simple.length()));
      (WORD.matcher(simple).matches()
              ? byWord.computeIfAbsent(simple, key -> new HashSet<>())
              : unnamed)
          .add(type);
    }
    common =
        Map.of(
            "the class path",
                classPath.stream()
                    .map(entry -> entry + " " + Files.exists(entry))
                    .toList()
                    .toString(),
            "the list of packages", Digests.name(packages.toString()),
            "a resource", Digests.name(index.resources().toString()));
  }

  /** Empty if the test may reach any class. */
  Optional<Reach> from(List<Path> files) {
    Map<String, String> facts = new HashMap<>(common);
    Set<Path> origins = new HashSet<>();
    Set<String> seen = new HashSet<>();
    Queue<Node> waiting = new ArrayDeque<>(List.of(new Node("", unnamed, !usable, false)));
    files.forEach(file -> waiting.add(sources.computeIfAbsent(file, this::source)));
    boolean asksPlace = false;
    for (Node node; (node = waiting.poll()) != null; ) {
      if (node.dynamic) {
        return Optional.empty();
      }
      asksPlace |= node.asksPlace;
      for (String type : node.named) {
        if (seen.add(type)) {
          Node next = nodes.computeIfAbsent(type, this::compiled);
          facts.put("the class " + type.replace('/', '.'), next.checksum);
          copies(type).forEach(copy -> origins.add(copy.origin()));
          waiting.add(next);
        }
      }
    }
    return Optional.of(new Reach(facts, origins, asksPlace));
  }

  private List<ClassIndex.Copy> copies(String type) {
    return index.classes().getOrDefault(type, List.of());
  }

  private Node source(Path file) {
    String spelt =
        ESCAPE
            .matcher(Text.normalize(Disk.head(file, Integer.MAX_VALUE)))
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16))));
    String text =
        IGNORABLE
            .matcher(spelt)
            .replaceAll("")
            .replaceAll("\\s++\\.\\s*+|\\.\\s++(?=[a-z]\\w*\\s*\\.)", ".");
    Set<String> named = new HashSet<>();
    WORD.matcher(text)
        .results()
        .forEach(word -> named.addAll(byWord.getOrDefault(word.group(), Set.of())));
    return new Node("", named, DYNAMIC.matcher(text).find(), PLACE.matcher(text).find());
  }

  private Node compiled(String type) {
    StringBuilder checksum = new StringBuilder();
    List<String> texts = new ArrayList<>();
    try {
      for (ClassIndex.Copy copy : copies(type)) {
        byte[] bytes = copy.bytes().get();
        checksum.append(Digests.of(bytes)).append(' ');
        texts.addAll(constants(bytes));
      }
    } catch (RuntimeException e) {
      return new Node("", Set.of(), true, true);
    }
    if (SELF_CONTAINED.contains(type)) {
      texts.clear();
    }
    Set<String> named = new HashSet<>();
    for (String text : texts) {
      for (String part : SEPARATOR.split(text.replace('.', '/'), -1)) {
        named.add(part);
        // In a descriptor or a signature, a name follows an L.
        for (int at = part.indexOf('L'); at >= 0; at = part.indexOf('L', at + 1)) {
          named.add(part.substring(at + 1));
        }
      }
    }
    named.removeIf(name -> !index.classes().containsKey(name));
    String all = String.join("\n", texts);
    return new Node(
        checksum.toString(), named, DYNAMIC.matcher(all).find(), PLACE.matcher(all).find());
  }

  /** Every text of a class: names, descriptors, signatures and strings. */
  private static List<String> constants(byte[] bytes) {
    // ASM refuses versions that it does not know, but the constants do not change.
    bytes[VERSION_OFFSET] = (byte) Opcodes.V17;
    ClassReader reader = new ClassReader(bytes);
    return IntStream.range(1, reader.getItemCount())
        .map(reader::getItem)
        .filter(at -> at != 0 && reader.readByte(at - 1) == UTF8)
        .mapToObj(at -> new String(bytes, at + 2, reader.readUnsignedShort(at), UTF_8))
        .toList();
  }

  @Override
  public void close() {
    index.close();
  }
}
