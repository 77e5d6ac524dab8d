package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import kotlin.metadata.Attributes;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.KotlinClassMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Takes members out of classes that Kotlin's compiler made: those of its standard library. */
class KotlinTest {
  private static final List<String> CLASSES =
      List.of(
          "kotlin.text.Regex",
          "kotlin.text.Regex$Companion",
          "kotlin.text.HexFormat",
          "kotlin.text.HexExtensionsKt",
          "kotlin.collections.EmptyList",
          "kotlin.collections.ArrayDeque",
          "kotlin.Result$Failure",
          "kotlin.ResultKt",
          "kotlin.collections.builders.ListBuilderKt");

  @TempDir Path folder;

  private Path jar(String name, Consumer<ClassNode> edit) throws IOException {
    Path root = Files.createDirectories(folder.resolve(name));
    for (String type : CLASSES) {
      ClassNode node = new ClassNode();
      new ClassReader(type).accept(node, 0);
      edit.accept(node);
      if (node.name != null) {
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        Path file = root.resolve(node.name + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, writer.toByteArray());
      }
    }
    return Jars.pack(folder.resolve(name + ".jar"), root, "");
  }

  private List<String> problems(Consumer<ClassNode> edit) throws IOException {
    return Checks.problems(Checks.compareBothWays(jar("old", node -> {}), jar("new", edit)));
  }

  @Test
  void onlyWhatOtherModulesCanUseIsABreak() throws IOException {
    Set<String> gone = new TreeSet<>();
    List<String> problems =
        problems(
            node -> {
              for (MethodNode method : List.copyOf(node.methods)) {
                if (method.name.matches(
                        ".*\\$kotlin_stdlib|getBYTE_TO_LOWER_CASE_HEX_DIGITS|createFailure|matchEntire")
                    || (node.name.endsWith("HexFormat") && method.name.equals("<init>"))) {
                  node.methods.remove(method);
                  gone.add(method.name);
                }
              }
              if (node.name.matches(".*(EmptyList|Failure|ListBuilderKt)")) {
                node.name = null;
              }
            });
    assertThat(gone).contains("internalStructure$kotlin_stdlib", "<init>");
    // createFailure is internal, but @PublishedApi: clients' inlined code calls it.
    assertThat(problems)
        .containsExactly(
            "method-removed kotlin.ResultKt#createFailure(java.lang.Throwable)",
            "method-removed kotlin.text.Regex#matchEntire(java.lang.CharSequence)");
  }

  @Test
  void aClassThatBecameInternalIsARisk() throws IOException {
    assertThat(problems(KotlinTest::hideArrayDeque))
        .containsExactly("made-internal kotlin.collections.ArrayDeque");
    Path text = folder.resolve("old.jar.txt");
    Files.writeString(
        text, Files.readString(text).replace("# dgrun-abi jar 5", "# dgrun-abi jar 4"));
    assertThat(Checks.problems(Checks.compare(text, folder.resolve("new.jar")))).isEmpty();
  }

  private static void hideArrayDeque(ClassNode node) {
    if (node.name.endsWith("ArrayDeque")) {
      KotlinClassMetadata.Class metadata =
          (KotlinClassMetadata.Class)
              KotlinClassMetadata.readStrict(
                  kotlin.collections.ArrayDeque.class.getAnnotation(kotlin.Metadata.class));
      Attributes.setVisibility(metadata.getKmClass(), Visibility.INTERNAL);
      kotlin.Metadata written = metadata.write();
      for (AnnotationNode annotation : node.visibleAnnotations) {
        if (annotation.desc.equals("Lkotlin/Metadata;")) {
          annotation.values.set(annotation.values.indexOf("d1") + 1, List.of(written.d1()));
          annotation.values.set(annotation.values.indexOf("d2") + 1, List.of(written.d2()));
        }
      }
    }
  }
}
