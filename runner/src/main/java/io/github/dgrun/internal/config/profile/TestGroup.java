package io.github.dgrun.internal.config.profile;

import java.util.List;

/**
 * An entry of {@code [[groups]]}: flags for some files, which their results show after the name.
 */
public record TestGroup(List<String> files, OptionSet options) {
  static TestGroup read(Table table) {
    return new TestGroup(table.strings("files"), OptionSet.read(table));
  }
}
