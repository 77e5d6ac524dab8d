package io.github.dgrun.internal.support;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** An open table, sorted by name. Many threads may read it at once. */
public final class Registry<T> {
  /** An entry's stay in the table. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }

  private final Function<T, String> naming;
  private final Map<String, T> entries = new ConcurrentSkipListMap<>();

  public Registry(Function<T, String> naming, List<T> builtIn) {
    this.naming = naming;
    builtIn.forEach(this::add);
  }

  public Registration add(T entry) {
    String name = naming.apply(entry);
    if (entries.putIfAbsent(name, entry) != null) {
      throw new IllegalArgumentException(name + " is registered twice");
    }
    return () -> entries.remove(name);
  }

  public Optional<T> find(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  public Stream<T> stream() {
    return entries.values().stream();
  }
}
