package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.TrackedValue;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes an object and reads it back. */
final class Serialization {
  /** The later steps are taken on the copy, which shows what reading failed to rebuild. */
  static final Operation RESERIALIZE =
      Operation.reads(
          "reserialize",
          (trial, choices) -> {
            trial.script.step("subject = Contracts.reserialize(subject);");
            trial.variables.replaceSubject(
                trial.obtain(Contracts::reserialize, trial.variables.root().subject()));
          });

  /** Stands in a stream for a tracked value, which belongs to its tracker. */
  private record Token(int index) implements Serializable {}

  private Serialization() {}

  /** Remembers the classes that it wrote, as this library's loader may not see them. */
  static Object copyOf(Object object) throws IOException, ClassNotFoundException {
    Map<String, Class<?>> classes = new HashMap<>();
    List<Object> tracked = new ArrayList<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected void annotateClass(Class<?> type) {
            classes.put(type.getName(), type);
          }

          @Override
          protected Object replaceObject(Object written) {
            return written instanceof TrackedValue && tracked.add(written)
                ? new Token(tracked.size() - 1)
                : written;
          }
        }) {
      out.writeObject(object);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
          {
            enableResolveObject(true);
          }

          @Override
          protected Class<?> resolveClass(ObjectStreamClass written) {
            return Objects.requireNonNull(classes.get(written.getName()));
          }

          @Override
          protected Object resolveObject(Object read) {
            return read instanceof Token token ? tracked.get(token.index()) : read;
          }
        }) {
      return in.readObject();
    }
  }
}
