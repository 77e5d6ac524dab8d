package io.github.dgrun.testlib.contract;

import org.jspecify.annotations.Nullable;

/**
 * A variable of the printed program: an object of the subject's, and the model's match for it.
 *
 * @param source the twin that this is a view or an iterator of
 * @param declared the subinterface that its variable has, if any
 */
record Twin<T>(
    String name,
    T subject,
    T model,
    Role role,
    boolean ordered,
    @Nullable Twin<?> source,
    Class<?> declared) {
  Twin(String name, T subject, T model, Role role, boolean ordered, @Nullable Twin<?> source) {
    this(name, subject, model, role, ordered, source, Object.class);
  }

  /** What it holds, or iterates over. */
  enum Role {
    BAG,
    LIST,
    SET,
    MAP,
    KEYS,
    VALUES,
    ENTRIES
  }

  /** The caller knows the type from the role. */
  @SuppressWarnings("unchecked")
  <U> Twin<U> as(Class<? super U> type) {
    return new Twin<>(
        name, (U) type.cast(subject), (U) type.cast(model), role, ordered, source, declared);
  }

  Twin<T> declaredAs(Class<?> type) {
    return new Twin<>(name, subject, model, role, ordered, source, type);
  }

  boolean isDeclaredAs(Class<?> type) {
    return type.isAssignableFrom(declared);
  }

  boolean isOrComesFrom(Twin<?> other) {
    return name.equals(other.name) || (source != null && source.isOrComesFrom(other));
  }
}
