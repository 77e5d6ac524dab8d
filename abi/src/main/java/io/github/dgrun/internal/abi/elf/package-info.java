/**
 * The binary interface of an ELF shared library: its SONAME and its exported symbols, each known by
 * name <em>and</em> version, as the dynamic loader knows them. {@code Readelf} gets them from a
 * library of any architecture, {@code SymbolList} from and to GCC's {@code baseline_symbols.txt}
 * format, and {@code SymbolComparison} holds the rules. {@link
 * io.github.dgrun.internal.abi.elf.ElfCheck} is the way in.
 */
@NullMarked
package io.github.dgrun.internal.abi.elf;

import org.jspecify.annotations.NullMarked;
