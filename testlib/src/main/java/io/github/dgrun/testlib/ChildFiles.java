package io.github.dgrun.testlib;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The private temporary folder through which a JVM and its child talk. */
record ChildFiles(Path folder) implements Closeable {
  private static final String CODE = "code";
  private static final String OUTCOME = "outcome";
  private static final String ARGUMENTS = "arguments";

  static ChildFiles create() throws IOException {
    // On Windows the JDK's way first lists the network's adapters: slow, and fatal under Wine.
    String name = "dgrun-child" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path folder =
        File.separatorChar == '/'
            ? Files.createTempDirectory("dgrun-child")
            : Files.createDirectory(Path.of(System.getProperty("java.io.tmpdir"), name));
    return new ChildFiles(folder.toAbsolutePath());
  }

  /** An argument file, because a class path can be too long for a command line. */
  Path classPathArguments() {
    return folder.resolve(ARGUMENTS);
  }

  void writeClassPath(String classPath) throws IOException {
    String quoted = classPath.replace("\\", "\\\\").replace("\"", "\\\"");
    Files.writeString(classPathArguments(), "-cp \"" + quoted + "\"\n", Subprocess.nativeCharset());
  }

  void writeCode(ChildJvm.Code code) throws IOException {
    try {
      Files.write(folder.resolve(CODE), serialize(code));
    } catch (NotSerializableException e) {
      throw new IllegalArgumentException(
          "the code for a child JVM captures a "
              + e.getMessage()
              + ", which is not serializable; use static methods, and make such objects inside the lambda",
          e);
    }
  }

  ChildJvm.Code readCode() throws IOException, ClassNotFoundException {
    return (ChildJvm.Code) read(CODE, ClassLoader.getSystemClassLoader());
  }

  void writeOutcome(ChildOutcome outcome) throws IOException {
    byte[] bytes;
    try {
      bytes = serialize(outcome);
    } catch (NotSerializableException e) {
      Throwable thrown = ((ChildOutcome.Threw) outcome).thrown();
      AssertionError standIn = new AssertionError("the child JVM threw " + thrown);
      standIn.setStackTrace(thrown.getStackTrace());
      bytes = serialize(new ChildOutcome.Threw(standIn));
    }
    Files.write(folder.resolve(OUTCOME), bytes);
  }

  Optional<ChildOutcome> readOutcome(@Nullable ClassLoader loader)
      throws IOException, ClassNotFoundException {
    return Files.exists(folder.resolve(OUTCOME))
        ? Optional.of((ChildOutcome) read(OUTCOME, loader))
        : Optional.empty();
  }

  @Override
  public void close() throws IOException {
    for (String name : List.of(CODE, OUTCOME, ARGUMENTS)) {
      Files.deleteIfExists(folder.resolve(name));
    }
    Files.delete(folder);
  }

  private static byte[] serialize(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private Object read(String name, @Nullable ClassLoader loader)
      throws IOException, ClassNotFoundException {
    InputStream bytes = new ByteArrayInputStream(Files.readAllBytes(folder.resolve(name)));
    try (ObjectInputStream in =
        new ObjectInputStream(bytes) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type)
              throws IOException, ClassNotFoundException {
            // The test's own exceptions may be in a loader that this library's cannot see.
            try {
              return Class.forName(type.getName(), false, loader);
            } catch (ClassNotFoundException e) {
              return super.resolveClass(type);
            }
          }
        }) {
      return in.readObject();
    }
  }
}
