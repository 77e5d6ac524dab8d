package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Finished;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Measures a JVM through an agent that reads its usage at exit. It needs only the JDK. */
record JvmMeter(Path jar) implements Meter {
  private static final String FILE = "usage";

  static Meter create(Path folder) {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", UsageAgent.class.getName());
    String entry = UsageAgent.class.getName().replace('.', '/') + ".class";
    Path jar = folder.resolve("agent.jar");
    Disk.replace(
        jar,
        out -> {
          try (InputStream code = UsageAgent.class.getResourceAsStream("/" + entry);
              JarOutputStream archive = new JarOutputStream(out, manifest)) {
            archive.putNextEntry(new JarEntry(entry));
            Objects.requireNonNull(code).transferTo(archive);
          }
        });
    return new JvmMeter(jar);
  }

  @Override
  public Setup.Instrument instrument() {
    return Setup.Instrument.JVM;
  }

  @Override
  public List<String> wrap(List<String> program, Path folder) {
    List<String> words = new ArrayList<>(program);
    words.add(1, "-javaagent:" + jar + "=" + folder.resolve(FILE));
    return words;
  }

  @Override
  public Map<Figure, Long> read(Finished program, Path folder) {
    return Figure.parse(
        "real_ns=" + program.elapsed().toNanos() + " " + Meters.text(folder.resolve(FILE)));
  }
}
