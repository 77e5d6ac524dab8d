package io.github.dgrun.internal.abi.finding;

import java.util.Locale;

/**
 * Every kind of change. Users write the ids in their lists of accepted breaks: never rename one.
 */
public enum ChangeRule {
  SYMBOL_MISSING(Severity.BREAK),
  SYMBOL_VERSION_DROPPED(Severity.BREAK),
  SYMBOL_VERSION_CHANGED(Severity.BREAK),
  SYMBOL_TYPE_CHANGED(Severity.BREAK),
  SYMBOL_SIZE_CHANGED(Severity.BREAK),
  SYMBOL_MADE_PROTECTED(Severity.BREAK),
  SYMBOL_IN_CLOSED_VERSION(Severity.BREAK),
  SYMBOL_WITHOUT_VERSION(Severity.BREAK),
  VERSION_MISSING(Severity.BREAK),
  VERSION_UNKNOWN(Severity.BREAK),
  SONAME_CHANGED(Severity.BREAK),
  LAYOUT_CHANGED(Severity.BREAK),
  PASSING_CHANGED(Severity.BREAK),
  NO_LONGER_TRIVIALLY_COPYABLE(Severity.RISK),
  ENUM_COUNT_GREW(Severity.RISK),
  SYMBOL_RETIRED(Severity.RISK),
  SYMBOL_VERSION_ADDED(Severity.ADDITION),
  SYMBOL_UNDESIGNATED(Severity.NOTE),
  VERSIONS_NOT_BUILT(Severity.NOTE),

  CLASS_VERSION_RAISED(Severity.BREAK),
  MODULE_RENAMED(Severity.BREAK),
  TRANSITIVE_REQUIRES_REMOVED(Severity.BREAK),
  PACKAGE_NOT_EXPORTED(Severity.BREAK),
  CLASS_REMOVED(Severity.BREAK),
  CLASS_KIND_CHANGED(Severity.BREAK),
  CLASS_MADE_FINAL(Severity.BREAK),
  CLASS_MADE_SEALED(Severity.BREAK),
  CLASS_MADE_ABSTRACT(Severity.BREAK),
  SUPERTYPE_REMOVED(Severity.BREAK),
  SUPERTYPE_MISSING(Severity.BREAK),
  METHOD_REMOVED(Severity.BREAK),
  FIELD_REMOVED(Severity.BREAK),
  TYPE_CHANGED(Severity.BREAK),
  ACCESS_NARROWED(Severity.BREAK),
  STATIC_CHANGED(Severity.BREAK),
  METHOD_MADE_FINAL(Severity.BREAK),
  METHOD_MADE_ABSTRACT(Severity.BREAK),
  FIELD_MADE_FINAL(Severity.BREAK),
  CONSTANT_CHANGED(Severity.RISK),
  CONSTANT_REMOVED(Severity.RISK),
  ABSTRACT_METHOD_ADDED(Severity.RISK),
  DEFAULT_METHOD_CLASH(Severity.RISK),
  FINAL_METHOD_ADDED(Severity.RISK),
  ANNOTATION_ELEMENT_REQUIRED(Severity.RISK),
  BRIDGE_REMOVED(Severity.RISK),
  CLASS_MADE_PROTECTED(Severity.RISK),
  ENUM_CONSTANT_ADDED(Severity.RISK),
  PERMITTED_SUBTYPE_ADDED(Severity.RISK),
  RECORD_COMPONENTS_CHANGED(Severity.RISK),
  RETENTION_LOWERED(Severity.RISK),
  ANNOTATION_REMOVED(Severity.RISK),
  SUPERTYPE_UNKNOWN(Severity.NOTE),

  CHECKED_EXCEPTION_ADDED(Severity.BREAK),
  CHECKED_EXCEPTION_REMOVED(Severity.BREAK),
  VARARGS_REMOVED(Severity.BREAK),
  GENERIC_TYPE_CHANGED(Severity.BREAK),
  TYPE_PARAMETERS_CHANGED(Severity.BREAK),
  METHOD_MADE_PUBLIC(Severity.BREAK),
  NO_LONGER_FUNCTIONAL(Severity.BREAK),
  NO_LONGER_REPEATABLE(Severity.BREAK),
  ANNOTATION_TARGET_REMOVED(Severity.BREAK),
  HIDDEN_FROM_SOURCE(Severity.BREAK),
  MADE_INTERNAL(Severity.RISK),

  SERIAL_CLASS_UNREADABLE(Severity.BREAK),
  SERIAL_VERSION_CHANGED(Severity.BREAK),
  SERIAL_FIELD_CHANGED(Severity.BREAK),
  SERIAL_CONSTANT_REMOVED(Severity.BREAK),
  SERIAL_DATA_DROPPED(Severity.RISK),

  VERSION_TOO_LOW(Severity.BREAK),
  ADDED(Severity.ADDITION);

  private final Severity severity;

  ChangeRule(Severity severity) {
    this.severity = severity;
  }

  public Severity severity() {
    return severity;
  }

  /** Whether it takes from a jar's clients something that could have been deprecated first. */
  public boolean isRemoval() {
    return switch (this) {
      case CLASS_REMOVED,
          METHOD_REMOVED,
          FIELD_REMOVED,
          CONSTANT_REMOVED,
          TYPE_CHANGED,
          ACCESS_NARROWED,
          CLASS_MADE_PROTECTED,
          SUPERTYPE_REMOVED,
          PACKAGE_NOT_EXPORTED,
          MADE_INTERNAL,
          HIDDEN_FROM_SOURCE ->
          true;
      default -> false;
    };
  }

  /** Whether it is a mistake in this build, which no new version number makes right. */
  public boolean isDefect() {
    return switch (this) {
      case SUPERTYPE_MISSING,
          SYMBOL_IN_CLOSED_VERSION,
          SYMBOL_WITHOUT_VERSION,
          VERSION_UNKNOWN,
          VERSION_TOO_LOW ->
          true;
      default -> false;
    };
  }

  /** Whether its subject begins with a class of a jar. Those rules are declared together. */
  boolean isOfAClass() {
    return compareTo(CLASS_REMOVED) >= 0 && compareTo(SERIAL_DATA_DROPPED) <= 0;
  }

  /** Whether its subject is a native symbol or type. */
  public boolean isOfADeclaration() {
    return switch (this) {
      case VERSION_MISSING, SONAME_CHANGED, VERSIONS_NOT_BUILT -> false;
      default -> compareTo(CLASS_VERSION_RAISED) < 0;
    };
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
