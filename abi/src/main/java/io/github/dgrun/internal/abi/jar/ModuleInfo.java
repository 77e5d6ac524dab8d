package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_TRANSITIVE;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.ModuleExportNode;
import org.objectweb.asm.tree.ModuleRequireNode;

/**
 * A jar's module, declared or named in the manifest.
 *
 * @param exports the packages exported to everyone; absent if all are, as in an automatic module
 */
record ModuleInfo(String name, Optional<Set<String>> exports, Set<String> transitive) {
  static ModuleInfo read(ClassReader reader) {
    ClassNode file = new ClassNode();
    reader.accept(file, 0);
    Set<String> exports = new TreeSet<>();
    for (ModuleExportNode export : ClassParser.orNone(file.module.exports)) {
      if (ClassParser.orNone(export.modules).isEmpty()) {
        exports.add(export.packaze.replace('/', '.'));
      }
    }
    Set<String> transitive = new TreeSet<>();
    for (ModuleRequireNode required : ClassParser.orNone(file.module.requires)) {
      if ((required.access & ACC_TRANSITIVE) != 0) {
        transitive.add(required.module);
      }
    }
    return new ModuleInfo(file.module.name, Optional.of(exports), transitive);
  }

  boolean hides(String packageName) {
    return exports.isPresent() && !exports.get().contains(packageName);
  }
}
