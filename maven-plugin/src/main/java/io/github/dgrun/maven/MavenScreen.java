package io.github.dgrun.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.report.Screen;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import org.apache.maven.plugin.logging.Log;

/** Maven's log as a screen. */
record MavenScreen(Log log) implements Screen {
  @Override
  public void info(String line) {
    log.info(line);
  }

  @Override
  public void warning(String line) {
    log.warn(line);
  }

  @Override
  public void bare(String line) {
    // Not System.out, to whose lines Maven 4 gives the log's prefix.
    new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8).println(line);
  }

  @Override
  public void error(String line) {
    log.error(line);
  }
}
