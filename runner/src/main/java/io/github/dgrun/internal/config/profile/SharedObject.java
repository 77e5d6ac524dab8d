package io.github.dgrun.internal.config.profile;

import java.util.List;

/**
 * An entry of {@code [[shared-objects]]}: a library that tests load at run time.
 *
 * @param file its name in the working folder of each test that mentions it
 */
public record SharedObject(String file, String source, List<String> flags) {
  static SharedObject read(Table table) {
    SharedObject object =
        new SharedObject(table.required("file"), table.required("source"), table.strings("flags"));
    if (!object.file.matches("\\w[\\w.+-]*")) {
      throw table.error("file", "must be a plain file name");
    }
    return object;
  }
}
