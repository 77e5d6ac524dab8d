package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.abi.finding.Gap;
import io.github.dgrun.internal.abi.finding.Severity;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ObjectInputStream is the judge: a break is reported exactly if it refuses the old stream. */
class SerialFormsTest {
  private static final String UID = "static final long serialVersionUID = 1;";

  /** Ways to write a class A. Each is compared with every other. */
  private static final List<String> FORMS =
      Stream.of(
              "class A implements S { int n; }",
              "class A implements S { int n; private void hidden() {} }",
              "class A implements S { int n; static Object o = new Object(); }",
              "class A implements S { UID int n; }",
              "class A implements S { UID long n; }",
              "class A implements S { UID transient int n; }",
              "class A implements S { UID String n = \"\"; }",
              "class A implements S { UID Integer n = 1; }",
              "class A implements S { UID int[] n = {}; }",
              "class A implements S { static final long serialVersionUID = 2; int n; }",
              "class A { int n; }",
              "class B implements S {}",
              "abstract class A implements S { UID int n; }",
              "class B { B(int i) {} } class A extends B implements S { UID A() { super(1); } }",
              "class B {} class A extends B implements S { UID }",
              "record A(int n) implements S { A() { this(1); } }",
              "enum A { X }",
              "enum A { Y }",
              "class A implements java.io.Externalizable { UID public A() {} public void writeExternal(java.io.ObjectOutput o) {} public void readExternal(java.io.ObjectInput i) {} }")
          .map(
              form ->
                  form.replace(" UID", UID)
                      .replace("implements S", "implements java.io.Serializable"))
          .toList();

  @TempDir Path folder;

  /** Each pair of forms has a package, so that two jars hold them all. */
  private Path jar(String name, IntFunction<String> form) throws IOException {
    return Jars.build(
        folder,
        name,
        Stream.concat(
                Stream.of("package api; public class Api {}"),
                IntStream.range(0, FORMS.size() * FORMS.size())
                    .mapToObj(i -> "package p" + i + "; " + form.apply(i)))
            .toArray(String[]::new));
  }

  @Test
  void aBreakIsAStreamThatCannotBeRead() throws Exception {
    Path older = jar("old", i -> FORMS.get(i / FORMS.size()));
    Path newer = jar("new", i -> FORMS.get(i % FORMS.size()));
    AbiReport report = Checks.compare(older, newer, AbiSettings.SERIALIZATION);
    Set<String> broken =
        report.comparison().findings().stream()
            .filter(finding -> finding.severity() == Severity.BREAK)
            .flatMap(finding -> finding.className().stream())
            .collect(Collectors.toSet());
    int judged = 0;
    try (URLClassLoader before = Jars.loader(older);
        URLClassLoader after = Jars.loader(newer)) {
      for (int i = 0; i < FORMS.size() * FORMS.size(); i++) {
        String name = "p" + i + ".A";
        Optional<byte[]> stream = write(name, before).filter(bytes -> reads(bytes, before));
        if (stream.isPresent()) {
          judged++;
          assertThat(broken.contains(name))
              .as(FORMS.get(i / FORMS.size()) + " became " + FORMS.get(i % FORMS.size()))
              .isEqualTo(!reads(stream.get(), after));
        }
      }
    }
    assertThat(judged).isEqualTo(15 * FORMS.size());
    assertThat(Checks.compare(older, newer).passed()).isTrue();

    Path text = Checks.textBaseline(older);
    assertThatThrownBy(() -> Checks.compare(text, newer, AbiSettings.SERIALIZATION))
        .hasMessageContaining("has no serialized forms");
    Checks.check(Checks.settings(text, older).with(AbiSettings.SERIALIZATION, true)).update();
    assertThat(Checks.check(Checks.settings(text, older)).update()).isFalse();
    assertThat(Checks.problems(Checks.compare(text, newer, AbiSettings.SERIALIZATION)))
        .isEqualTo(Checks.problems(report));
  }

  @Test
  void whatIsOnlyDoubtfulIsNoBreak() throws IOException {
    String source =
        """
        package p; public class A implements java.io.Serializable { %s %s }
        class Proxied implements java.io.Serializable { %s Object writeReplace() { return ""; } }
        class Computed implements java.io.Serializable { static final long serialVersionUID = "".length(); }
        """;
    AbiReport report =
        Checks.compare(
            Jars.build(folder, "a", source.formatted(UID, "String wider; int dropped;", "")),
            Jars.build(folder, "b", source.formatted(UID, "CharSequence wider;", "int more;")),
            AbiSettings.SERIALIZATION);
    assertThat(Checks.problems(report))
        .containsExactly("serial-data-dropped p.A#dropped", "serial-version-changed p.Proxied");
    assertThat(report.passed()).isTrue();
    assertThat(report.comparison().gaps())
        .containsExactly(Gap.of(Gap.Cause.SERIAL_FORM_UNKNOWN, "p.Computed"));
  }

  /** Empty if there can be no such object, or it cannot be written. */
  private static Optional<byte[]> write(String name, ClassLoader loader) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      Class<?> type = loader.loadClass(name);
      if (type.isEnum()) {
        out.writeObject(type.getEnumConstants()[0]);
      } else {
        java.lang.reflect.Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        out.writeObject(constructor.newInstance());
      }
    } catch (IOException | ReflectiveOperationException e) {
      return Optional.empty();
    }
    return Optional.of(bytes.toByteArray());
  }

  private static boolean reads(byte[] stream, ClassLoader loader) {
    try (ObjectInputStream in =
        new ObjectInputStream(new java.io.ByteArrayInputStream(stream)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            return Class.forName(type.getName(), false, loader);
          }
        }) {
      return in.readObject() != null;
    } catch (IOException | ClassNotFoundException | ClassCastException | InstantiationError e) {
      return false;
    }
  }
}
