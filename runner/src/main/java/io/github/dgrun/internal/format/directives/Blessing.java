package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.format.directives.bless.BlessedPass;
import io.github.dgrun.internal.format.directives.bless.Blesser;
import io.github.dgrun.internal.format.directives.bless.SharedFiles;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.target.Variation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A run's {@code --bless}. While one compiler's pass runs, it keeps the later compilers at hand.
 */
final class Blessing implements AutoCloseable {
  private final List<Variation> variations;
  private final PassList passes;
  private final Function<Variation, TestBed> opener;
  private final UnaryOperator<Executor> known;
  private final Map<Variation, TestBed> beds = new HashMap<>();
  private final SharedFiles shared = new SharedFiles();

  /** {@code known} has an executor mark the known failures. */
  Blessing(
      List<Variation> variations,
      PassList passes,
      Function<Variation, TestBed> opener,
      UnaryOperator<Executor> known) {
    this.variations = variations;
    this.passes = passes;
    this.opener = opener;
    this.known = known;
  }

  Executor around(Executor inner, TestBed bed, Planning planning) {
    List<BlessedPass> all = new ArrayList<>(List.of(pass(bed, planning, inner)));
    Variation current = bed.context().variation();
    for (Variation later : variations.subList(variations.indexOf(current) + 1, variations.size())) {
      TestBed other = beds.computeIfAbsent(later, opener);
      all.add(
          pass(
              other,
              other.planning(Depth.AS_WRITTEN),
              known.apply(other.executor(KeptFolders.NONE))));
    }
    return new Blesser(all, shared);
  }

  private BlessedPass pass(TestBed bed, Planning planning, Executor executor) {
    Variation variation = bed.context().variation();
    return new BlessedPass(
        bed, planning, executor, test -> !passes.tests(variation, List.of(test)).isEmpty());
  }

  @Override
  public void close() {
    beds.values().forEach(TestBed::close);
  }
}
