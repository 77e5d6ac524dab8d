package io.github.dgrun.internal.target;

/** The names of targets, as selectors are written for them. */
public final class Triplets {
  private Triplets() {}

  /** Debian's compilers leave out the vendor, and Red Hat's and SUSE's the C library. */
  public static String canonical(String triplet) {
    String[] parts = triplet.split("-", 2);
    String processor =
        switch (parts[0]) {
          case "amd64" -> "x86_64";
          case "arm64" -> "aarch64";
          case "ppc", "ppc64", "ppc64le" -> parts[0].replace("ppc", "powerpc");
          default -> parts[0];
        };
    String rest = (parts.length < 2 ? "none" : parts[1]).replaceFirst("(^|-)linux$", "$0-gnu");
    if (rest.contains("-") && !rest.matches("(linux|kfreebsd)-.*")) {
      return processor + "-" + rest;
    }
    String vendor =
        processor.matches("i.86|x86_64") ? "pc" : processor.startsWith("s390") ? "ibm" : "unknown";
    return String.join("-", processor, vendor, rest);
  }
}
