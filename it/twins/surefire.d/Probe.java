package app;

import java.io.*;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.util.*;

/** Writes down what it was built and run with. Surefire calls testProbe, and dgrun main. */
public class Probe {
  public static void main(String[] arguments) throws Exception {
    new Probe().testProbe();
  }

  public void testProbe() throws Exception {
    Properties saw = new Properties();
    System.getProperties().forEach((name, value) -> saw.put("property " + name, value));
    System.getenv().forEach((name, value) -> saw.put("variable " + name, value));
    List<String> flags = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    flags.removeIf(flag -> flag.startsWith("-D") || flag.equals("-ea") || flag.equals("-da"));
    saw.put("flags", new TreeSet<>(flags).toString());
    saw.put("assertions", "" + Probe.class.desiredAssertionStatus());
    saw.put("time zone", TimeZone.getDefault().getID());
    saw.put("origins", resources("origin.txt").toString());
    saw.put("a letter of the source", "" + (int) "é".charAt(0));
    saw.put(
        "parameter", Probe.class.getMethod("main", String[].class).getParameters()[0].getName());
    StackTraceElement here = new Throwable().getStackTrace()[0];
    saw.put("debug source", "" + (here.getFileName() != null));
    saw.put("debug lines", "" + (here.getLineNumber() > 0));
    String absent = System.getProperty("absent");
    try {
      saw.put("debug variables", "" + absent.length());
    } catch (NullPointerException e) {
      saw.put("debug variables", "" + String.valueOf(e.getMessage()).contains("\"absent\""));
    }
    try (DataInputStream in = new DataInputStream(Probe.class.getResourceAsStream("Probe.class"))) {
      saw.put("class file", Long.toHexString(in.readLong()));
    }
    for (String type : Arrays.asList("app.Release", "near.Release")) {
      try {
        saw.put("release of " + type, Class.forName(type).getMethod("get").invoke(null));
      } catch (ClassNotFoundException e) {
        saw.put("release of " + type, "none");
      }
    }
    try (OutputStream out = new FileOutputStream("@FILE@")) {
      saw.store(out, null);
    }
  }

  /** The text of each file of that name, in the order in which the class loader finds them. */
  private static List<String> resources(String name) throws IOException {
    List<String> texts = new ArrayList<>();
    for (URL place : Collections.list(Probe.class.getClassLoader().getResources(name))) {
      try (Scanner in = new Scanner(place.openStream())) {
        texts.add(in.next());
      }
    }
    return texts;
  }
}
