package io.github.dgrun.internal.action;

/** Turns the names that differ from one working folder to another into marks, and back. */
public interface Renaming {
  /** Stands for the working folder itself in the texts that it is given. */
  String FOLDER = "\u0005";

  Renaming NONE = new Renaming() {};

  default String general(String text) {
    return text;
  }

  default String own(String text) {
    return text;
  }
}
