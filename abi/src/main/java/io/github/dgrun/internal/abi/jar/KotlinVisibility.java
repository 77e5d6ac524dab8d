package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;

import io.github.dgrun.internal.support.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmConstructor;
import kotlin.metadata.KmDeclarationContainer;
import kotlin.metadata.KmFunction;
import kotlin.metadata.KmProperty;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmMemberSignature;
import kotlin.metadata.jvm.JvmMetadataUtil;
import kotlin.metadata.jvm.KotlinClassMetadata;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Marks what the JVM takes for public but Kotlin keeps from other modules. What the metadata does
 * not prove to be hidden stays in the interface.
 */
final class KotlinVisibility {
  static final String METADATA = "kotlin.Metadata";

  /** Stands among the annotations of what is hidden, which is then left out as if excluded. */
  static final String INTERNAL = "kotlin.internal";

  private static final String PUBLISHED = "Lkotlin/PublishedApi;";
  private static final String MARKER = "Lkotlin/jvm/internal/DefaultConstructorMarker;";

  /** A field or method for which the metadata has a declaration. */
  private record Declared(String name, String descriptor, boolean hidden) {}

  private final Function<String, @Nullable ClassNode> classes;

  /** By name, since a class of Kotlin's library has thousands. */
  private final Map<String, List<Declared>> declared = new HashMap<>();

  private final Map<ClassNode, Map<String, List<MethodNode>>> methods = new HashMap<>();

  private KotlinVisibility(Function<String, @Nullable ClassNode> classes) {
    this.classes = classes;
  }

  /**
   * The class with its marks.
   *
   * @param classes finds the jar's classes by their names with dots
   */
  static ClassInfo mark(ClassInfo type, Function<String, @Nullable ClassNode> classes) {
    KotlinVisibility visibility = new KotlinVisibility(classes);
    ClassNode node = requireNonNull(classes.apply(type.name()));
    KotlinClassMetadata metadata = metadata(node);
    visibility.collect(node, metadata);
    List<Member> members =
        type.members().stream()
            .map(member -> visibility.hides(member, node) ? member.annotated(INTERNAL) : member)
            .toList();
    boolean facade =
        metadata instanceof KotlinClassMetadata.FileFacade
            || metadata instanceof KotlinClassMetadata.MultiFileClassPart
            || metadata instanceof KotlinClassMetadata.MultiFileClassFacade;
    // A facade may instead inherit its members from its parts.
    boolean offersNothing =
        facade
            && type.superclass().equals(ClassInfo.OBJECT)
            && members.stream()
                .allMatch(member -> !member.isVisible() || member.annotations().contains(INTERNAL));
    ClassInfo marked = type.withMembers(members);
    return offersNothing || isHidden(node, metadata) ? marked.annotated(INTERNAL) : marked;
  }

  private static boolean isHidden(ClassNode node, @Nullable KotlinClassMetadata metadata) {
    return metadata instanceof KotlinClassMetadata.Class type
        && isHidden(Attributes.getVisibility(type.getKmClass()), node.invisibleAnnotations);
  }

  private static boolean isHidden(Visibility visibility, @Nullable List<AnnotationNode> marks) {
    return visibility == Visibility.PRIVATE
        || visibility == Visibility.PRIVATE_TO_THIS
        || (visibility == Visibility.INTERNAL
            && ClassParser.orNone(marks).stream().noneMatch(mark -> mark.desc.equals(PUBLISHED)));
  }

  private void collect(ClassNode node, @Nullable KotlinClassMetadata metadata) {
    if (metadata instanceof KotlinClassMetadata.Class type) {
      collectClass(node, type.getKmClass());
    } else if (metadata instanceof KotlinClassMetadata.FileFacade file) {
      collectMembers(node, file.getKmPackage(), false);
    } else if (metadata instanceof KotlinClassMetadata.MultiFileClassPart part) {
      collectMembers(node, part.getKmPackage(), false);
    } else if (metadata instanceof KotlinClassMetadata.MultiFileClassFacade facade) {
      for (String name : facade.getPartClassNames()) {
        ClassNode part = classes.apply(name.replace('/', '.'));
        if (part != null && metadata(part) instanceof KotlinClassMetadata.MultiFileClassPart its) {
          collectMembers(part, its.getKmPackage(), false);
        }
      }
    }
  }

  private void collectClass(ClassNode node, KmClass type) {
    collectMembers(node, type, false);
    for (KmConstructor constructor : type.getConstructors()) {
      JvmMemberSignature signature = JvmExtensionsKt.getSignature(constructor);
      add(signature, isHidden(Attributes.getVisibility(constructor), marks(node, signature)));
    }
    // The class has the fields of its companion, and a copy of each @JvmStatic method.
    String name = type.getCompanionObject();
    ClassNode companion =
        name == null ? null : classes.apply(node.name.replace('/', '.') + "$" + name);
    if (name != null
        && companion != null
        && metadata(companion) instanceof KotlinClassMetadata.Class its) {
      boolean hidden = isHidden(companion, its);
      add(new Declared(name, "L" + companion.name + ";", hidden));
      collectMembers(companion, its.getKmClass(), hidden);
    }
  }

  private void collectMembers(ClassNode node, KmDeclarationContainer members, boolean allHidden) {
    for (KmFunction function : members.getFunctions()) {
      JvmMemberSignature signature = JvmExtensionsKt.getSignature(function);
      add(
          signature,
          allHidden || isHidden(Attributes.getVisibility(function), marks(node, signature)));
    }
    for (KmProperty property : members.getProperties()) {
      List<AnnotationNode> marks =
          marks(node, JvmExtensionsKt.getSyntheticMethodForAnnotations(property));
      boolean hidden = allHidden || isHidden(Attributes.getVisibility(property), marks);
      add(JvmExtensionsKt.getFieldSignature(property), hidden);
      add(JvmExtensionsKt.getGetterSignature(property), hidden);
      if (property.getSetter() != null) {
        JvmMemberSignature setter = JvmExtensionsKt.getSetterSignature(property);
        Visibility visibility = Attributes.getVisibility(property.getSetter());
        add(setter, hidden || isHidden(visibility, Lists.concat(marks, marks(node, setter))));
      }
    }
  }

  private void add(@Nullable JvmMemberSignature signature, boolean hidden) {
    if (signature != null) {
      add(new Declared(signature.getName(), signature.getDescriptor(), hidden));
    }
  }

  private void add(Declared one) {
    declared.computeIfAbsent(one.name(), name -> new ArrayList<>()).add(one);
  }

  private List<AnnotationNode> marks(ClassNode node, @Nullable JvmMemberSignature method) {
    if (method == null) {
      return List.of();
    }
    return methods
        .computeIfAbsent(
            node, key -> key.methods.stream().collect(Collectors.groupingBy(one -> one.name)))
        .getOrDefault(method.getName(), List.of())
        .stream()
        .filter(one -> one.desc.equals(method.getDescriptor()))
        .flatMap(one -> ClassParser.orNone(one.invisibleAnnotations).stream())
        .toList();
  }

  private boolean hides(Member member, ClassNode owner) {
    for (Declared one : declared.getOrDefault(member.name(), List.of())) {
      if (one.descriptor().equals(member.descriptor())) {
        return one.hidden();
      }
    }
    List<Declared> origins =
        Stream.of(member.name(), member.name().replaceFirst("\\$default$", ""))
            .distinct()
            .flatMap(name -> declared.getOrDefault(name, List.of()).stream())
            .filter(one -> member.isMethod() && one.descriptor().startsWith("("))
            .filter(one -> isGeneratedFor(one, member, owner))
            .toList();
    return !origins.isEmpty() && origins.stream().allMatch(Declared::hidden);
  }

  /** The compiler adds methods for default arguments, which the metadata does not list. */
  private static boolean isGeneratedFor(Declared origin, Member member, ClassNode owner) {
    boolean namesake = member.name().equals(origin.name());
    if (!namesake && !member.name().equals(origin.name() + "$default")) {
      return false;
    }
    String parameters = member.descriptor().substring(1, member.descriptor().indexOf(')'));
    List<String> declaredOnes =
        Stream.of(Type.getArgumentTypes(origin.descriptor()))
            .map(type -> Pattern.quote(type.getDescriptor()))
            .toList();
    String all = String.join("", declaredOnes);
    if (!namesake) {
      return parameters.matches(
          "(?:" + Pattern.quote("L" + owner.name + ";") + ")?" + all + "I+Ljava/lang/Object;");
    } else if (member.isConstructor() && parameters.endsWith(MARKER)) {
      return parameters.matches(all + "I*" + MARKER);
    }
    return (member.isConstructor() || member.annotations().contains("kotlin.jvm.JvmOverloads"))
        && parameters.matches(
            declaredOnes.stream().map(one -> "(?:" + one + ")?+").collect(Collectors.joining()));
  }

  /** Null where it is missing or cannot be read, as after an obfuscator. */
  private static @Nullable KotlinClassMetadata metadata(ClassNode node) {
    for (AnnotationNode annotation : ClassParser.orNone(node.visibleAnnotations)) {
      if (annotation.desc.equals("Lkotlin/Metadata;")) {
        Map<Object, Object> values = new HashMap<>();
        List<Object> pairs = ClassParser.orNone(annotation.values);
        for (int i = 0; i + 1 < pairs.size(); i += 2) {
          values.put(pairs.get(i), pairs.get(i + 1));
        }
        try {
          return KotlinClassMetadata.readLenient(
              JvmMetadataUtil.Metadata(
                  (Integer) values.get("k"),
                  list(values.get("mv")).stream().mapToInt(Integer.class::cast).toArray(),
                  list(values.get("d1")).stream().map(String.class::cast).toArray(String[]::new),
                  list(values.get("d2")).stream().map(String.class::cast).toArray(String[]::new),
                  (String) values.get("xs"),
                  (String) values.get("pn"),
                  (Integer) values.get("xi")));
        } catch (IllegalArgumentException | ClassCastException e) {
          return null;
        }
      }
    }
    return null;
  }

  private static List<?> list(@Nullable Object value) {
    return value instanceof List<?> items ? items : List.of();
  }
}
