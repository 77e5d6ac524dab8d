package io.github.dgrun.internal.host;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/** What a compiler printed and which files it left in a worker's folder, to be put in another's. */
final class BuildRecord {
  private final Workplace place;
  private final Map<Path, String> before;

  /** Notes what the folder holds before the build. */
  BuildRecord(Workplace place) {
    this.place = place;
    before = files();
  }

  private Map<Path, String> files() {
    Map<Path, String> files = new TreeMap<>();
    try {
      for (Path file : Disk.children(place.folder())) {
        if (Files.isRegularFile(file)) {
          files.put(file, Files.size(file) + " " + Files.getLastModifiedTime(file));
        }
      }
    } catch (IOException e) {
      throw CannotRunException.io("read", place.folder(), e);
    }
    return files;
  }

  /** The record of a build that ended by itself. */
  byte[] after(Finished process) {
    Map<Path, String> made = files();
    made.entrySet().removeAll(before.entrySet());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(((Exit.Status) process.exit()).code());
      write(out, place.general(process.text()).getBytes(StandardCharsets.UTF_8));
      for (Path file : made.keySet()) {
        out.writeUTF(place.general(file.toString()));
        out.writeBoolean(Files.isExecutable(file));
        write(out, Files.readAllBytes(file));
      }
    } catch (IOException e) {
      throw CannotRunException.io("read", place.folder(), e);
    }
    return bytes.toByteArray();
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static Finished replay(byte[] record, Command command, Workplace place) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(record))) {
      Exit exit = new Exit.Status(in.readInt());
      String said = place.own(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
      while (in.available() > 0) {
        Path file = Path.of(place.own(in.readUTF()));
        boolean executable = in.readBoolean();
        Disk.replace(file, in.readNBytes(in.readInt()));
        file.toFile().setExecutable(executable);
      }
      return new Finished(command, exit, Output.of(said), Duration.ZERO, 0);
    } catch (IOException e) {
      throw CannotRunException.io("write to", place.folder(), e);
    }
  }
}
