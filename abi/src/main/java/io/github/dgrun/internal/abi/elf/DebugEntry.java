package io.github.dgrun.internal.abi.elf;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One entry of DWARF's tree, with the few attributes that the rules ask for. */
final class DebugEntry {
  /** DWARF's tags, as far as the rules tell them apart. */
  enum Tag {
    UNIT,
    NAMESPACE,
    CLASS,
    BASE,
    /** A data member or a variable. */
    DATA,
    ENUM,
    ENUMERATOR,
    /** A function, or the type of one. */
    FUNCTION,
    PARAMETER,
    TYPEDEF,
    /** Const, volatile or array: it holds its type by value. */
    WRAPPER,
    POINTER,
    REFERENCE,
    RVALUE_REFERENCE,
    PRIMITIVE;

    /** Null for a tag whose entries, and all below them, are of no interest. */
    static @Nullable Tag of(String name) {
      return switch (name) {
        case "compile_unit", "partial_unit", "type_unit" -> UNIT;
        case "namespace" -> NAMESPACE;
        case "class_type", "structure_type", "union_type" -> CLASS;
        case "inheritance" -> BASE;
        case "member", "variable" -> DATA;
        case "enumeration_type" -> ENUM;
        case "enumerator" -> ENUMERATOR;
        case "subprogram", "subroutine_type" -> FUNCTION;
        case "formal_parameter" -> PARAMETER;
        case "typedef" -> TYPEDEF;
        case "const_type", "volatile_type", "restrict_type", "atomic_type", "array_type" -> WRAPPER;
        case "pointer_type", "ptr_to_member_type" -> POINTER;
        case "reference_type" -> REFERENCE;
        case "rvalue_reference_type" -> RVALUE_REFERENCE;
        case "base_type", "unspecified_type" -> PRIMITIVE;
        default -> null;
      };
    }
  }

  /** Clang says how a class is passed; GCC leaves that to be worked out. */
  enum Passing {
    NOT_STATED,
    BY_VALUE,
    BY_REFERENCE
  }

  /** No entry has this offset, as a unit's header is there. */
  static final long NONE = 0;

  /** Stands for a reference into another file or section. */
  static final long ELSEWHERE = -1;

  final Tag tag;
  final long offset;
  final @Nullable DebugEntry parent;
  final List<DebugEntry> children = new ArrayList<>();

  String name = "";
  String linkageName = "";
  long type = NONE;

  /** The entry that this one completes. */
  long origin = NONE;

  long size;

  /** An enumerator's value, or a function's address. */
  OptionalLong value = OptionalLong.empty();

  Passing passing = Passing.NOT_STATED;
  boolean declaration;
  boolean external;
  boolean artificial;
  boolean virtual;
  boolean deleted;
  boolean defaultedInClass;

  /** Of a unit: whether it is C++, and whether it has more than -g1 gives. */
  boolean cxx;

  boolean typed;

  DebugEntry(Tag tag, long offset, @Nullable DebugEntry parent) {
    this.tag = tag;
    this.offset = offset;
    this.parent = parent;
  }

  String symbol() {
    return linkageName.isEmpty() && external ? name : linkageName;
  }

  DebugEntry unit() {
    return parent == null ? this : parent.unit();
  }

  /** What goes before a name that is declared beside it, such as {@code std::}. */
  String scope() {
    return parent == null || parent.tag == Tag.UNIT ? "" : parent.scope() + parent.name + "::";
  }

  List<DebugEntry> children(Tag wanted) {
    return children.stream().filter(child -> child.tag == wanted).toList();
  }

  /** A data member that is not static. */
  boolean isField() {
    return tag == Tag.DATA && !declaration;
  }

  /** A template's constructors have its name without the arguments. */
  boolean isConstructor() {
    return parent != null
        && parent.tag == Tag.CLASS
        && !name.isEmpty()
        && parent.name.startsWith(name)
        && (parent.name.length() == name.length() || parent.name.charAt(name.length()) == '<');
  }

  boolean isDestructor() {
    return name.startsWith("~");
  }

  boolean isAssignment() {
    return name.equals("operator=");
  }
}
