package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a class declares and what it refers to. Names have slashes, as in the file.
 *
 * @param outline its members and their code
 * @param types the classes that it names, arrays reduced to their elements
 */
record ClassFile(ClassNode outline, List<String> types, List<Member> uses) {
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int INTERFACE_METHOD = 11;
  private static final int VERSION_OFFSET = 7;

  /** A field or a method, as the code that uses it names it. */
  record Member(String owner, String name, String descriptor) {}

  /**
   * Overwrites the version in the bytes. Throws a {@code RuntimeException} if they are no class.
   */
  static ClassFile parse(byte[] bytes) {
    // ASM refuses versions that it does not know, but the parts read here do not change.
    bytes[VERSION_OFFSET] = (byte) Opcodes.V17;
    ClassReader reader = new ClassReader(bytes);
    ClassNode outline = new ClassNode();
    reader.accept(outline, ClassReader.SKIP_FRAMES);
    List<String> types = new ArrayList<>();
    List<Member> uses = new ArrayList<>();
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int at = reader.getItem(item);
      int tag = at == 0 ? 0 : reader.readByte(at - 1);
      if (tag == CLASS) {
        String name = reader.readUTF8(at, buffer);
        if (!name.startsWith("[")) {
          types.add(name);
        } else if (name.endsWith(";")) {
          types.add(name.substring(name.indexOf('L') + 1, name.length() - 1));
        }
      } else if (tag >= FIELD && tag <= INTERFACE_METHOD) {
        int nameAndType = reader.getItem(reader.readUnsignedShort(at + 2));
        uses.add(
            new Member(
                reader.readClass(at, buffer),
                reader.readUTF8(nameAndType, buffer),
                reader.readUTF8(nameAndType + 2, buffer)));
      }
    }
    return new ClassFile(outline, types, uses);
  }

  /** The class files below a folder, sorted. */
  static List<Path> below(Path folder) {
    return List.copyOf(FileTree.matching(folder, List.of("**/*.class")).values());
  }

  static ClassFile read(Path file) {
    try {
      return parse(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new BadTestException("cannot read " + file + ": " + CannotRunException.describe(e));
    } catch (RuntimeException e) {
      throw new BadTestException(file.getFileName() + " is not a valid class file");
    }
  }

  /** The classes that it catches, or has as literals and so may have another method catch. */
  List<String> catchable() {
    List<String> names = new ArrayList<>();
    for (MethodNode method : outline.methods) {
      method.tryCatchBlocks.stream()
          .filter(block -> block.type != null)
          .forEach(block -> names.add(block.type));
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof LdcInsnNode load && load.cst instanceof Type literal) {
          names.add(literal.getInternalName());
        }
      }
    }
    return names;
  }

  String name() {
    return outline.name;
  }
}
