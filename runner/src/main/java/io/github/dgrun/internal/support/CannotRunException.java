package io.github.dgrun.internal.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;

/** The run could not be made (exit code 2). The message is all that the user sees. */
public class CannotRunException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CannotRunException(String message) {
    super(message);
  }

  public CannotRunException(String message, Throwable cause) {
    super(message, cause);
  }

  /** For example {@code io("read", file, e)}: "cannot read FILE: no such file". */
  public static CannotRunException io(String verb, Path path, IOException cause) {
    return new CannotRunException("cannot " + verb + " " + path + ": " + describe(cause), cause);
  }

  public static CannotRunException tooLargeForHeap(Path file) {
    return new CannotRunException(
        "cannot read %s: it is too large for Java's heap of %s MiB"
            .formatted(file, Runtime.getRuntime().maxMemory() >> 20));
  }

  /** Bad input at a line of a file. */
  public static CannotRunException at(Object file, int line, String problem) {
    return new CannotRunException(file + ":" + line + ": " + problem);
  }

  /** The cause in words; the JDK's own message is often just the path. */
  public static String describe(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof NotDirectoryException || e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is not a folder";
    } else if (e instanceof FileSystemException fault && fault.getReason() != null) {
      return fault.getReason();
    }
    return String.valueOf(e.getMessage());
  }
}
