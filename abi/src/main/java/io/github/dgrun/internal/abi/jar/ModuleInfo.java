package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_TRANSITIVE;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A jar's module, declared or named in the manifest.
 *
 * @param exports the packages exported to everyone; absent if all are, as in an automatic module
 */
record ModuleInfo(String name, Optional<Set<String>> exports, Set<String> transitive) {
  static ModuleInfo read(ClassReader reader) {
    Set<String> exports = new TreeSet<>();
    Set<String> transitive = new TreeSet<>();
    StringBuilder name = new StringBuilder();
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public ModuleVisitor visitModule(String module, int access, String version) {
            name.append(module);
            return new ModuleVisitor(Opcodes.ASM9) {
              @Override
              public void visitExport(String exported, int flags, String @Nullable ... friends) {
                if (friends == null || friends.length == 0) {
                  exports.add(exported.replace('/', '.'));
                }
              }

              @Override
              public void visitRequire(String required, int flags, String requiredVersion) {
                if ((flags & ACC_TRANSITIVE) != 0) {
                  transitive.add(required);
                }
              }
            };
          }
        },
        0);
    return new ModuleInfo(name.toString(), Optional.of(exports), transitive);
  }

  boolean hides(String packageName) {
    return exports.isPresent() && !exports.get().contains(packageName);
  }
}
