package io.github.dgrun.internal.action;

import java.nio.file.Path;

/** The folders that may be elsewhere in the next run. What is kept has a mark in place of each. */
record Places(Path scratch, Path cache, Path checkout) {
  private static final String SCRATCH = "\u0002";
  private static final String CACHE = "\u0003";
  private static final String CHECKOUT = "\u0004";

  /** Each folder may lie in the next. */
  String marked(String text) {
    String inner = text.replace(scratch.toString(), SCRATCH).replace(cache.toString(), CACHE);
    return checkout.getParent() == null ? inner : inner.replace(checkout.toString(), CHECKOUT);
  }

  /** The mark of a path that was reached by climbing out of the scratch folder. */
  String markedFromScratch(Path outside) {
    return SCRATCH + "/" + scratch.relativize(outside);
  }

  String unmarked(String text) {
    return text.replace(SCRATCH, scratch.toString())
        .replace(CACHE, cache.toString())
        .replace(CHECKOUT, checkout.toString());
  }

  Path path(String marked) {
    Path path = Path.of(unmarked(marked));
    return marked.startsWith(SCRATCH) ? path.normalize() : path;
  }
}
