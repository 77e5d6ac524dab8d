package io.github.dgrun.internal.abi.jar;

import java.nio.ByteBuffer;

/** Which JVMs load a class file. One that uses preview features loads on a single release. */
record ClassVersion(int major, boolean preview) {
  private static final int JAVA_0 = 44;

  static ClassVersion of(byte[] classFile) {
    ByteBuffer header = ByteBuffer.wrap(classFile);
    return new ClassVersion(header.getChar(6), header.getChar(4) == 0xffff);
  }

  /** Whether some JVM loads the other and not this. */
  boolean exceeds(ClassVersion other) {
    return major > other.major || (preview && !(other.preview && major == other.major));
  }

  String describe() {
    return major + " (Java " + (major - JAVA_0) + (preview ? " with preview features)" : ")");
  }
}
