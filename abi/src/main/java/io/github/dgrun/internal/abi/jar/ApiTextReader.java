package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_ANNOTATION;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_RECORD;

import io.github.dgrun.internal.abi.finding.BaselineText;
import io.github.dgrun.internal.support.CannotRunException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ApiText} writes, in any order. */
final class ApiTextReader {
  private static final Map<String, String> PRIMITIVES =
      Map.of(
          "void", "V", "boolean", "Z", "byte", "B", "char", "C", "short", "S", "int", "I", "long",
          "J", "float", "F", "double", "D");

  /** What the lines with one release's mark say. */
  private static final class Layer {
    final Map<String, ClassInfo> classes = new HashMap<>();
    final Map<String, Map<String, Member>> members = new HashMap<>();
    final Map<String, BaselineText.Line> firstMemberLine = new LinkedHashMap<>();
    final Set<String> absent = new HashSet<>();
    @Nullable ModuleInfo module;
  }

  private final NavigableMap<Integer, Layer> layers =
      new TreeMap<>(Map.of(Jar.BASE_RELEASE, new Layer()));
  private @Nullable ClassVersion version;

  private final int format;

  private ApiTextReader(int format) {
    this.format = format;
  }

  static Api parse(BaselineText text) {
    text.requireWhole();
    ApiTextReader reader = new ApiTextReader(text.version());
    for (BaselineText.Line line : text.lines()) {
      try {
        if (!line.isComment()
            && !line.text().equals(ApiText.SOURCE_MARK)
            && !line.text().equals(SerialForms.MARK)
            && !line.text().startsWith(SerialForm.LINE)) {
          reader.read(line);
        }
      } catch (NumberFormatException e) {
        throw text.problem(line, "expected a number");
      } catch (IllegalArgumentException e) {
        throw text.problem(line, String.valueOf(e.getMessage()));
      }
    }
    return reader.assemble(text);
  }

  private Api assemble(BaselineText text) {
    if (version == null) {
      throw new CannotRunException(text.file() + " has no @class-version line; is it truncated?");
    }
    NavigableMap<Integer, Api.View> releases = new TreeMap<>();
    NavigableMap<String, ClassInfo> classes = new TreeMap<>();
    Optional<ModuleInfo> module = Optional.empty();
    for (Map.Entry<Integer, Layer> entry : layers.entrySet()) {
      Layer layer = entry.getValue();
      layer.firstMemberLine.forEach(
          (owner, line) -> {
            if (!layer.classes.containsKey(owner)) {
              throw text.problem(line, "no line declares this member's class");
            }
          });
      classes.keySet().removeAll(layer.absent);
      layer.classes.forEach(
          (name, type) ->
              classes.put(
                  name,
                  type.withMembers(
                      List.copyOf(layer.members.getOrDefault(name, Map.of()).values()))));
      module = layer.module == null ? module : Optional.of(layer.module);
      releases.put(
          entry.getKey(),
          new Api.View(
              module.map(ModuleInfo::name),
              module.map(ModuleInfo::transitive).orElse(Set.of()),
              new TreeMap<>(classes),
              format >= ApiText.REFLECTION_FORMAT));
    }
    return new Api(
        version, releases, JarCheck.recordsSource(text) ? Api.Detail.COMPILER : Api.Detail.LINKER);
  }

  private void read(BaselineText.Line line) {
    int equals = line.text().indexOf(" = ");
    String constant = equals < 0 ? "" : line.text().substring(equals + 3).strip();
    Deque<String> words = new ArrayDeque<>();
    List<String> annotations = new ArrayList<>();
    for (String word :
        (equals < 0 ? line.text() : line.text().substring(0, equals)).split(" ", -1)) {
      if (word.startsWith("@") && !words.isEmpty()) {
        annotations.add(Escapes.unescape(word.substring(1)));
      } else if (!word.isEmpty()) {
        words.add(word);
      }
    }
    String subject = next(words);
    Layer layer = layers.computeIfAbsent(release(words), release -> new Layer());
    int hash = subject.indexOf('#');
    if (subject.equals("@class-version")) {
      ClassVersion read = new ClassVersion(Integer.parseInt(next(words)), take(words, "preview"));
      requireSame(version, read);
      version = read;
    } else if (subject.equals("@module")) {
      ModuleInfo read =
          new ModuleInfo(
              Escapes.unescape(next(words)),
              Optional.empty(),
              new TreeSet<>(list(words, "transitive")));
      requireSame(layer.module, read);
      layer.module = read;
    } else if (hash >= 0) {
      String owner = Escapes.unescape(subject.substring(0, hash));
      Member member = member(subject.substring(hash + 1), words, constant, annotations);
      layer.firstMemberLine.putIfAbsent(owner, line);
      // Format 1 may list synthetic members, and does not mark them.
      if (format > 1 || !member.isNamedLikeCompilersOwn()) {
        requireSame(
            layer.members.computeIfAbsent(owner, name -> new HashMap<>()).put(member.key(), member),
            member);
      }
    } else if (take(words, "absent")) {
      layer.absent.add(Escapes.unescape(subject));
    } else {
      ClassInfo type = type(Escapes.unescape(subject), words, annotations);
      requireSame(layer.classes.put(type.name(), type), type);
    }
    if (!words.isEmpty()) {
      throw new IllegalArgumentException("unexpected \"" + words.peek() + "\"");
    }
  }

  private static void requireSame(@Nullable Object earlier, Object now) {
    if (earlier != null && !earlier.equals(now)) {
      throw new IllegalArgumentException("an earlier line contradicts this one");
    }
  }

  private static int release(Deque<String> words) {
    String word = words.peek();
    if (word == null || !word.startsWith("[") || !word.endsWith("]")) {
      return Jar.BASE_RELEASE;
    }
    words.remove();
    return Math.max(Jar.BASE_RELEASE, Integer.parseInt(word.substring(1, word.length() - 1)));
  }

  private static ClassInfo type(String name, Deque<String> words, List<String> annotations) {
    int access =
        (take(words, "dependency") ? ClassInfo.DEPENDENCY : 0)
            | visibility(words)
            | (take(words, "final") ? ACC_FINAL : 0)
            | (take(words, "abstract") ? ACC_ABSTRACT : 0);
    boolean sealed = take(words, "sealed");
    access |=
        switch (next(words)) {
          case "class" -> 0;
          case "interface" -> ACC_INTERFACE | ACC_ABSTRACT;
          case "annotation" -> ACC_INTERFACE | ACC_ABSTRACT | ACC_ANNOTATION;
          case "enum" -> ACC_ENUM | ACC_FINAL;
          case "record" -> ACC_RECORD | ACC_FINAL;
          default ->
              throw new IllegalArgumentException(
                  "expected class, interface, annotation, enum or record");
        };
    String superclass = take(words, "extends") ? Escapes.unescape(next(words)) : ClassInfo.OBJECT;
    List<String> interfaces = list(words, "implements");
    List<String> permits = list(words, "permits");
    List<String> components = list(words, "components");
    Optional<List<String>> targets =
        take(words, "targets")
            ? Optional.of(names(next(words).replaceAll("[()]", "")))
            : Optional.empty();
    String generics = generic(words);
    return new ClassInfo(
        name,
        access,
        name.equals(ClassInfo.OBJECT) ? "" : superclass,
        interfaces,
        "",
        sealed ? Optional.of(permits) : Optional.empty(),
        components,
        annotations,
        list(words, "reflects"),
        targets,
        generics,
        List.of());
  }

  private static String generic(Deque<String> words) {
    return take(words, "generic") ? Escapes.unescape(next(words)) : "";
  }

  private static Member member(
      String signature, Deque<String> words, String constant, List<String> annotations) {
    int access = visibility(words);
    for (Map.Entry<String, Integer> modifier : ApiText.MODIFIERS) {
      // The last word is the type, even if a class is called "bridge".
      if (words.size() > 1 && take(words, modifier.getKey())) {
        access |= modifier.getValue();
      }
    }
    String type = descriptor(Escapes.unescape(next(words)));
    List<String> thrown = list(words, "throws");
    String generics = generic(words);
    List<String> reflected = list(words, "reflects");
    int open = signature.indexOf('(');
    if (open < 0) {
      return new Member(
          Escapes.unescape(signature),
          type,
          access,
          constant,
          annotations,
          reflected,
          generics,
          thrown);
    }
    if (!signature.endsWith(")")) {
      throw new IllegalArgumentException("expected parameters with no blanks between them");
    }
    StringBuilder parameters = new StringBuilder("(");
    names(signature.substring(open + 1, signature.length() - 1))
        .forEach(name -> parameters.append(descriptor(name)));
    return new Member(
        Escapes.unescape(signature.substring(0, open)),
        parameters + ")" + type,
        access,
        "",
        annotations,
        reflected,
        generics,
        thrown);
  }

  private static String descriptor(String type) {
    if (type.endsWith("[]")) {
      return "[" + descriptor(type.substring(0, type.length() - 2));
    }
    if (type.isEmpty() || type.contains(";")) {
      throw new IllegalArgumentException("expected a type");
    }
    return PRIMITIVES.getOrDefault(type, "L" + type.replace('.', '/') + ";");
  }

  private static int visibility(Deque<String> words) {
    return switch (next(words)) {
      case "public" -> ACC_PUBLIC;
      case "protected" -> ACC_PROTECTED;
      case "private" -> ACC_PRIVATE;
      case "package-private" -> 0;
      default -> throw new IllegalArgumentException("expected public or protected after the name");
    };
  }

  private static List<String> list(Deque<String> words, String keyword) {
    return take(words, keyword) ? names(next(words)) : List.of();
  }

  private static List<String> names(String commaSeparated) {
    return commaSeparated.isEmpty()
        ? List.of()
        : Arrays.stream(commaSeparated.split(",", -1)).map(Escapes::unescape).toList();
  }

  private static boolean take(Deque<String> words, String word) {
    return word.equals(words.peek()) && words.poll() != null;
  }

  private static String next(Deque<String> words) {
    if (words.isEmpty()) {
      throw new IllegalArgumentException("the line ends too soon");
    }
    return words.remove();
  }
}
