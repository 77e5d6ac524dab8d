package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Caveat;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Gap;
import io.github.dgrun.internal.abi.finding.SymbolCounts;
import io.github.dgrun.internal.config.Settings;
import java.util.List;

/** Says what changed and whom it hurts. */
final class FindingText {
  static final String REASON_PLACEHOLDER = "your reason";
  private static final String FULL_DEBUG_FLAGS =
      "-fstandalone-debug (Clang) or -femit-class-debug-always (GCC)";
  private static final int NAMES_IN_A_LINE = 8;

  private FindingText() {}

  /** What happened to the subject, in a line. */
  static String change(AbiFinding finding) {
    String from =
        finding.release().map(release -> " (on Java " + release + " and later)").orElse("");
    return finding.readable() + " " + happening(finding, finding.before(), finding.after()) + from;
  }

  private static String happening(AbiFinding finding, String was, String is) {
    return switch (finding.rule()) {
      case SYMBOL_MISSING ->
          is.isEmpty() ? "is missing" : "is missing from the exports: it is now " + is;
      case SYMBOL_VERSION_DROPPED -> "is missing in version " + was + ", and left only in " + is;
      case SYMBOL_VERSION_CHANGED -> "moved from " + was + " to " + is;
      case SYMBOL_TYPE_CHANGED, TYPE_CHANGED, SERIAL_FIELD_CHANGED ->
          "changed its type from " + was + " to " + is;
      case SYMBOL_SIZE_CHANGED -> "changed its size from " + was + " to " + is;
      case SYMBOL_MADE_PROTECTED -> "changed its visibility from default to protected";
      case SYMBOL_IN_CLOSED_VERSION ->
          "was added to the closed version "
              + was
              + (is.isEmpty() ? "; put it into a new version" : "; open are " + is);
      case SYMBOL_WITHOUT_VERSION -> "was added with no version to a library that has versions";
      case VERSION_MISSING -> "is a version that is missing";
      case SONAME_CHANGED -> "was the SONAME, which is now " + is;
      case LAYOUT_CHANGED -> "changed its layout or signature, says abidiff";
      case PASSING_CHANGED -> "was passed " + was + ", and is now passed " + is;
      case NO_LONGER_TRIVIALLY_COPYABLE -> "is no longer trivially copyable";
      case ENUM_COUNT_GREW -> "counts more values: it grew from " + was + " to " + is;
      case RETENTION_LOWERED -> "changed its retention from " + was + " to " + is;
      case ANNOTATION_REMOVED -> "is no longer found by reflection";
      case SYMBOL_RETIRED -> "no longer has a default version";
      case SYMBOL_VERSION_ADDED -> "gained a version";
      case SYMBOL_UNDESIGNATED -> "is undesignated: thread-local, and not in the baseline";
      case VERSIONS_NOT_BUILT ->
          "matches no version of this build, so those optional symbols were not checked";
      case CLASS_VERSION_RAISED ->
          "is the new class-file version: it rose from " + was + " to " + is;
      case MODULE_RENAMED -> "was the module's name; now it has " + is;
      case TRANSITIVE_REQUIRES_REMOVED -> "is no longer required transitively";
      case PACKAGE_NOT_EXPORTED -> "is no longer exported to every module";
      case CLASS_REMOVED, FIELD_REMOVED -> "was removed";
      case METHOD_REMOVED -> is.isEmpty() ? "was removed" : "was removed; new: " + is;
      case CLASS_KIND_CHANGED,
          STATIC_CHANGED,
          ACCESS_NARROWED,
          CONSTANT_CHANGED,
          RECORD_COMPONENTS_CHANGED,
          GENERIC_TYPE_CHANGED ->
          "changed from " + was + " to " + is;
      case CLASS_MADE_FINAL, METHOD_MADE_FINAL, FIELD_MADE_FINAL -> "became final";
      case CLASS_MADE_SEALED -> "became sealed";
      case CLASS_MADE_ABSTRACT, METHOD_MADE_ABSTRACT -> "became abstract";
      case CLASS_MADE_PROTECTED -> "changed from public to protected";
      case SUPERTYPE_REMOVED -> "is no longer true: the supertype was removed";
      case SUPERTYPE_MISSING -> "is extended by a public class, but is not in the jar";
      case CONSTANT_REMOVED -> "is a constant (" + was + ") that was removed or hidden";
      case FINAL_METHOD_ADDED -> "is a new final method";
      case DEFAULT_METHOD_CLASH -> "is a new default method, and " + is + " has one too";
      case ABSTRACT_METHOD_ADDED -> "is a new abstract method";
      case ANNOTATION_ELEMENT_REQUIRED -> "is new or lost its default, and must now be given";
      case BRIDGE_REMOVED -> "lost its bridge method that returns " + was;
      case ENUM_CONSTANT_ADDED -> "is a new enum constant";
      case PERMITTED_SUBTYPE_ADDED -> "is new";
      case SUPERTYPE_UNKNOWN ->
          "is a supertype that is not on the class path, so what it passes on was not checked";
      case CHECKED_EXCEPTION_ADDED -> "now throws " + is;
      case CHECKED_EXCEPTION_REMOVED -> "no longer throws " + was;
      case VARARGS_REMOVED -> "takes an array in place of varargs";
      case TYPE_PARAMETERS_CHANGED -> "changed its type parameters from " + was + " to " + is;
      case METHOD_MADE_PUBLIC -> "changed from protected to public";
      case NO_LONGER_FUNCTIONAL -> "no longer has an abstract method";
      case NO_LONGER_REPEATABLE -> "is no longer repeatable";
      case ANNOTATION_TARGET_REMOVED -> "no longer applies to " + was;
      case HIDDEN_FROM_SOURCE -> "became synthetic, so the compiler does not see it";
      case MADE_INTERNAL -> "became internal";
      case SERIAL_CLASS_UNREADABLE -> is;
      case SERIAL_VERSION_CHANGED -> "changed its serialVersionUID from " + was + " to " + is;
      case SERIAL_CONSTANT_REMOVED, SERIAL_DATA_DROPPED -> "is no longer in the serialized form";
      case VERSION_UNKNOWN ->
          "needs the version " + was + ", which the suite does not list as known";
      case VERSION_TOO_LOW -> "is too small a step from " + was + ": the changes call for " + is;
      case ADDED -> "was added";
    };
  }

  /** Who is hurt, and how; empty if nobody is known to be. */
  static String harm(AbiFinding finding) {
    boolean method = finding.subject().endsWith(")");
    return switch (finding.rule()) {
      case SYMBOL_MISSING, SYMBOL_VERSION_DROPPED, SYMBOL_VERSION_CHANGED ->
          "programs linked to it stop with an undefined symbol";
      case VERSION_MISSING -> "programs that use any symbol of that version no longer load";
      case SYMBOL_TYPE_CHANGED -> "programs linked to it use it as what it was, and crash";
      case SYMBOL_SIZE_CHANGED ->
          "programs linked to it have room for the old size, and read or write the wrong memory";
      case SYMBOL_MADE_PROTECTED ->
          "programs that copy, replace or compare the address of it no longer share it with the library";
      case SYMBOL_IN_CLOSED_VERSION, SYMBOL_WITHOUT_VERSION ->
          "programs that use it start with an older library, and stop when they reach it";
      case SONAME_CHANGED ->
          "every program linked to the old name, which no longer finds the library";
      case LAYOUT_CHANGED ->
          "programs compiled with the old headers pass or read data in the old shape";
      case PASSING_CHANGED -> "programs that pass or get one by value look in the wrong place";
      case NO_LONGER_TRIVIALLY_COPYABLE -> "old programs copy and destroy it without its new code";
      case ENUM_COUNT_GREW -> "programs that size a table by it, or give that value a meaning";
      case RETENTION_LOWERED -> "code that looks for it on clients' classes no longer finds it";
      case ANNOTATION_REMOVED -> "clients and frameworks that look for it, or rely on its effect";
      case SYMBOL_RETIRED -> "programs that use it still run, but cannot be linked again";
      case CLASS_VERSION_RAISED -> "clients on an older Java get UnsupportedClassVersionError";
      case MODULE_RENAMED -> "modules that require the old name get FindException";
      case TRANSITIVE_REQUIRES_REMOVED ->
          "modules that read it only through this one get IllegalAccessError";
      case PACKAGE_NOT_EXPORTED -> "clients on the module path get IllegalAccessError";
      case CLASS_REMOVED, SUPERTYPE_MISSING -> "clients that use it get NoClassDefFoundError";
      case CLASS_KIND_CHANGED, STATIC_CHANGED ->
          "clients that use it get IncompatibleClassChangeError";
      case CLASS_MADE_FINAL, CLASS_MADE_SEALED ->
          "clients that extend it get IncompatibleClassChangeError";
      case CLASS_MADE_ABSTRACT -> "clients that create one get InstantiationError";
      case SUPERTYPE_REMOVED ->
          "clients that use it as that type get VerifyError, IncompatibleClassChangeError or ClassCastException";
      case METHOD_REMOVED, FIELD_REMOVED, TYPE_CHANGED ->
          method
              ? "clients that call it get NoSuchMethodError"
              : "clients that use it get NoSuchFieldError";
      case ACCESS_NARROWED -> "clients that use it get IllegalAccessError";
      case METHOD_MADE_FINAL -> "clients that override it get IncompatibleClassChangeError";
      case METHOD_MADE_ABSTRACT -> "clients' subclasses that inherit it get AbstractMethodError";
      case FIELD_MADE_FINAL -> "clients that assign to it get IllegalAccessError";
      case CONSTANT_CHANGED ->
          finding.after().equals(AbiFinding.NOT_A_CONSTANT)
              ? "clients keep their copy of it; case labels and annotations with it no longer compile"
              : "clients keep the old value until they are compiled again";
      case CONSTANT_REMOVED -> "clients keep their copy of it and run, but no longer compile";
      case ABSTRACT_METHOD_ADDED ->
          "clients' subclasses link, but get AbstractMethodError when it is called, and no longer compile";
      case DEFAULT_METHOD_CLASH ->
          "a client's class that implements both fails when it is called, unless it overrides it";
      case FINAL_METHOD_ADDED ->
          "a client's subclass that happens to have such a method no longer loads";
      case ANNOTATION_ELEMENT_REQUIRED ->
          "reading it from clients' annotations throws IncompleteAnnotationException";
      case BRIDGE_REMOVED ->
          "clients compiled when it was an ordinary method, if it ever was, get NoSuchMethodError";
      case CLASS_MADE_PROTECTED -> "clients other than subclasses run, but no longer compile";
      case ENUM_CONSTANT_ADDED, PERMITTED_SUBTYPE_ADDED ->
          "clients' exhaustive switches link, but throw when they meet it, and no longer compile";
      case RECORD_COMPONENTS_CHANGED ->
          "clients' record patterns no longer compile, or bind other components";
      default -> harmBeyondLinking(finding.rule());
    };
  }

  private static String harmBeyondLinking(ChangeRule rule) {
    return switch (rule) {
      case CHECKED_EXCEPTION_ADDED -> "callers that neither catch nor declare it no longer compile";
      case CHECKED_EXCEPTION_REMOVED ->
          "callers that catch it, and overrides that declare it, no longer compile";
      case VARARGS_REMOVED -> "callers that list the arguments no longer compile";
      case GENERIC_TYPE_CHANGED -> "clients that rely on the old types no longer compile";
      case TYPE_PARAMETERS_CHANGED -> "clients that give it type arguments no longer compile";
      case METHOD_MADE_PUBLIC -> "protected overrides no longer compile";
      case NO_LONGER_FUNCTIONAL -> "clients' lambdas and method references no longer compile";
      case NO_LONGER_REPEATABLE, ANNOTATION_TARGET_REMOVED -> "such uses of it no longer compile";
      case HIDDEN_FROM_SOURCE, MADE_INTERNAL -> "clients that use it run, but no longer compile";
      case SERIAL_CLASS_UNREADABLE,
          SERIAL_VERSION_CHANGED,
          SERIAL_FIELD_CHANGED,
          SERIAL_CONSTANT_REMOVED ->
          "streams that the baseline wrote can no longer be read";
      case SERIAL_DATA_DROPPED -> "old streams are read without that data";
      case VERSION_TOO_LOW ->
          "users who take it for a mere fix, and cannot go back once they use what is new";
      default -> "";
    };
  }

  static String caveat(Caveat caveat) {
    return switch (caveat) {
      case EMPTY_VERSION -> "it had no symbols, so only a program that asks for it by name is hurt";
      case STANDARD_INSTANTIATION ->
          "it is the standard library's inline code: programs have their own copy, unless a header declares it extern template";
      case IN_NEEDED_LIBRARY ->
          "a library that this one needs has it, so programs run; to link again they must name that library";
      case STILL_CATCHABLE ->
          "it cannot be overridden and may still be caught, so only a caller that catches one of its subclasses is hurt";
      case WRITTEN_AS_ANOTHER -> "it has writeReplace, so streams may never hold it";
      case ON_CLASS_PATH -> "the class path has it, and that class was compared in its place";
      case SUPERTYPE_ABSENT ->
          "whether clients are hurt depends on a supertype that was not found; put it on the class path";
    };
  }

  /** What was not compared, why, and what would mend that. */
  static String gap(Gap gap, Settings given) {
    List<String> all = gap.subjects();
    String subjects =
        String.join(", ", all.subList(0, Math.min(all.size(), NAMES_IN_A_LINE)))
            + (all.size() > NAMES_IN_A_LINE
                ? " and " + (all.size() - NAMES_IN_A_LINE) + " more"
                : "");
    return switch (gap.cause()) {
      case SYMBOLS_ONLY -> "layouts, as " + given.spell(AbiSettings.SYMBOLS_ONLY) + " is set";
      case TEXT_HAS_NO_LAYOUTS ->
          "layouts, as a text baseline has none; compare with the older library, built with -g";
      case NO_DEBUG_INFORMATION ->
          "layouts, as "
              + subjects
              + " has no debug information about types; build it with -g, without -g1 or -gsplit-dwarf, and do not strip it";
      case NO_ABIDIFF ->
          "layouts, as abidiff is not on PATH; install libabigail (Debian: abigail-tools)";
      case TYPES_ONLY_DECLARED ->
          "the layout of "
              + subjects
              + ", which the debug information only declares; if clients see a definition, build with "
              + FULL_DEBUG_FLAGS;
      case VALUES_ONLY_DECLARED ->
          "the layout of "
              + subjects
              + ", which is passed by value but only declared in the debug information; build with "
              + FULL_DEBUG_FLAGS;
      case FUNCTIONS_NOT_DESCRIBED ->
          "the types in " + subjects + ", which the debug information leaves out";
      case TYPES_KEPT_APART ->
          "how classes are passed, as types are kept apart by dwz or -fdebug-types-section";
      case TEXT_HAS_NO_REFLECTION ->
          "the annotations that reflection finds, as the baseline's format has no record of them; write it again from its jar, with "
              + given.spell(AbiSettings.UPDATE);
      case SERIAL_FORM_UNKNOWN ->
          "the whole serialized form of "
              + subjects
              + ", which depends on code, the Java release or a supertype that is not on the class path";
      case DEPENDENCIES_SHARED ->
          "what is inherited from "
              + subjects
              + ", as the baseline was read with today's class path; give an older jar its own with "
              + given.spell(AbiSettings.BASELINE_CLASSPATH)
              + ", or update a text baseline";
    };
  }

  /** The line that would accept it. */
  static String acceptance(String id) {
    return id + "  # " + REASON_PLACEHOLDER;
  }

  static String stale(Acceptance line, AbiSettings settings) {
    return line.where()
        + ": "
        + line.id()
        + (line.hasEnded(settings::libraryVersion)
            ? " was accepted until %s, and this is %s; remove the line"
                .formatted(line.until().orElseThrow(), settings.libraryVersion())
            : line.scope().isPresent()
                ? " is accepted, but matches no change; remove the line"
                : " is accepted, but did not happen; remove the line");
  }

  /** The lines that scripts written for GCC's abi_check look for. */
  static List<String> counts(SymbolCounts counts) {
    return List.of(
        "# of added symbols:\t\t " + counts.added(),
        "# of missing symbols:\t\t " + counts.missing(),
        "# of undesignated symbols:\t " + counts.undesignated(),
        "# of incompatible symbols:\t " + counts.incompatible());
  }
}
