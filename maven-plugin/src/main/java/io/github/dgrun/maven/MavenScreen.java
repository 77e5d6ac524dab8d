package io.github.dgrun.maven;

import io.github.dgrun.internal.report.Screen;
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
    System.out.println(line);
  }

  @Override
  public void error(String line) {
    log.error(line);
  }
}
