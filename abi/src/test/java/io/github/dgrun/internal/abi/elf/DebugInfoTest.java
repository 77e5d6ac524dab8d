package io.github.dgrun.internal.abi.elf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The reader of readelf's listing, on a sound one and on damaged ones. */
class DebugInfoTest {
  /** As readelf prints it where it does not name the forms. */
  private static final List<String> LISTING =
      """
      Contents of the .debug_info section:
       <0><b>: Abbrev Number: 1 (DW_TAG_compile_unit)
          <c>   DW_AT_language    : 4	(C++)
       <1><20>: Abbrev Number: 2 (DW_TAG_structure_type)
          <21>   DW_AT_name        : (indirect string, offset: 0x5): Span
       <2><28>: Abbrev Number: 3 (DW_TAG_subprogram)
          <29>   DW_AT_name        : ~Span
          <2a>   DW_AT_declaration : 1
       <2><2c>: Abbrev Number: 7 (DW_TAG_member)
          <2d>   DW_AT_type        : <0x50>
       <2><2f>: Abbrev Number: 0
       <1><30>: Abbrev Number: 4 (DW_TAG_typedef)
          <31>   DW_AT_type        : <0x20>
       <1><40>: Abbrev Number: 5 (DW_TAG_subprogram)
          <41>   DW_AT_linkage_name: _Z1f4Span
       <2><48>: Abbrev Number: 6 (DW_TAG_formal_parameter)
          <49>   DW_AT_type        : <0x30>
       <1><50>: Abbrev Number: 8 (DW_TAG_base_type)
      """
          .lines()
          .toList();

  private static List<String> takenByReference(List<String> listing) {
    DebugInfo info = DebugInfo.parse(listing.stream(), Set.of("_Z1f4Span"));
    ExportedTypes types = new ExportedTypes(info, Set.of());
    Copying copying = new Copying(info);
    return types.defined.keySet().stream()
        .filter(name -> copying.of(types.defined.get(name)) == Copying.Kind.BY_REFERENCE)
        .filter(types.taken::contains)
        .toList();
  }

  @Test
  void aParameterIsFollowedToItsClass() {
    assertThat(takenByReference(LISTING)).containsExactly("Span");
  }

  @Test
  void damageNeitherCrashesNorLoopsNorInventsAClass() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      List<String> lines = new ArrayList<>(LISTING);
      for (int change = 0; change < 3; change++) {
        int at = random.nextInt(lines.size());
        String line = lines.get(at);
        lines.set(
            at,
            switch (random.nextInt(3)) {
              case 0 -> line.substring(0, random.nextInt(line.length() + 1));
              case 1 -> line.replaceFirst("<0x..>", "<0x" + (2 + random.nextInt(4)) + "0>");
              default -> LISTING.get(random.nextInt(LISTING.size()));
            });
      }
      assertThat(takenByReference(lines))
          .allMatch(name -> lines.stream().anyMatch(line -> line.endsWith(name)));
    }
  }
}
