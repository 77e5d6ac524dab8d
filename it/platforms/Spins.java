// { dg-timeout 12 }
import java.io.File;
import java.io.FileOutputStream;

/** Spins, after starting a process that soon ends, and whose orphan goes on writing to a file. */
public class Spins {
  public static void main(String[] arguments) throws Exception {
    String role = arguments.length == 0 ? "test" : arguments[0];
    String file = role.equals("test") ? System.getProperty("basedir") + "/beats" : arguments[1];
    if (role.equals("orphan")) {
      for (int beat = 0; beat < 600; beat++) {
        try (FileOutputStream out = new FileOutputStream(file, true)) {
          out.write('.');
        }
        Thread.sleep(100);
      }
      return;
    }
    String java = new File(System.getProperty("java.home"), "bin/java").getPath();
    String next = role.equals("test") ? "parent" : "orphan";
    new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), "Spins", next, file).start();
    Thread.sleep(1500);
    while (role.equals("test")) {}
  }
}
