package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.function.BiConsumer;

/**
 * A spliterator and all that were split from it. It may split anywhere, so there is no model to run
 * beside it: what each piece gave is recorded, and judged once all are used up.
 */
final class Splits {
  private static final Operation SPLIT = onPiece("trySplit", Splits::split);
  private static final Operation ADVANCE = onPiece("tryAdvance", Splits::advance);

  static final List<Operation> OPERATIONS =
      List.of(
          SPLIT,
          SPLIT,
          SPLIT,
          ADVANCE,
          ADVANCE,
          ADVANCE,
          onPiece(
              "forEachRemaining",
              (splits, piece) -> {
                splits.trial.script.step(piece.drainText());
                splits.drain(piece);
              }));

  /** An exact size, stated when the piece had given this many parts. */
  private record Claim(long size, int partsBefore) {}

  private static final class Piece {
    final String name;
    final Spliterator<?> spliterator;
    final int characteristics;

    /** Its elements and the pieces split from it. As each split is a prefix, they are in order. */
    final List<Object> parts = new ArrayList<>();

    final List<Claim> claims = new ArrayList<>();
    boolean traversed;
    boolean usedUp;

    Piece(String name, Spliterator<?> spliterator, int characteristics) {
      this.name = name;
      this.spliterator = spliterator;
      this.characteristics = characteristics;
    }

    boolean reports(int characteristic) {
      return (characteristics & characteristic) != 0;
    }

    String drainText() {
      return name + ".forEachRemaining(System.out::println);";
    }

    List<Object> elementsFrom(int part) {
      List<Object> elements = new ArrayList<>();
      for (Object each : parts.subList(part, parts.size())) {
        elements.addAll(
            each instanceof Piece piece ? piece.elementsFrom(0) : Collections.singletonList(each));
      }
      return elements;
    }
  }

  private final Trial trial;
  private final Contents expected;
  private final List<Piece> pieces = new ArrayList<>();

  /** A spliterator may bind when it is asked its size, so some are first used without that. */
  private boolean untouched = true;

  Splits(Trial trial, String name, Spliterator<?> spliterator, Contents contents) {
    this.trial = trial;
    Piece whole = add(name, spliterator);
    expected =
        new Contents(contents.items(), contents.ordered() && whole.reports(Spliterator.ORDERED));
  }

  private static Operation onPiece(String method, BiConsumer<Splits, Piece> body) {
    return Operation.reads(
        method,
        (trial, choices) -> {
          Splits splits =
              trial.variables.splits == null
                  ? open(trial, trial.variables.collection(choices))
                  : trial.variables.splits;
          trial.variables.splits = splits;
          Piece piece = splits.pieces.get(choices.below(splits.pieces.size()));
          if (choices.below(3) < 2) {
            splits.measureWhole();
          }
          body.accept(splits, piece);
          splits.untouched = false;
        });
  }

  private static Splits open(Trial trial, Twin<Collection<Object>> source) {
    String name = trial.script.variable("split");
    trial.script.step("var " + name + " = " + source.name() + ".spliterator();");
    Spliterator<?> opened =
        (Spliterator<?>) trial.obtain(Collection::spliterator, source.subject());
    Splits splits =
        new Splits(
            trial, name, opened, new Contents(Contents.itemsOf(source.model()), source.ordered()));
    // That of Collections.emptyList does not.
    require(
        source.role() != Twin.Role.LIST || source.model().isEmpty() || splits.expected.ordered(),
        "a list's spliterator must report ORDERED");
    return splits;
  }

  private Piece add(String name, Spliterator<?> spliterator) {
    Piece piece =
        new Piece(
            name, spliterator, (Integer) trial.obtain(Spliterator::characteristics, spliterator));
    pieces.add(piece);
    return piece;
  }

  private void measureWhole() {
    if (untouched) {
      untouched = false;
      claimSize(pieces.get(0));
    }
  }

  private void claimSize(Piece piece) {
    if (piece.reports(Spliterator.SIZED)) {
      piece.claims.add(new Claim(estimate(piece), piece.parts.size()));
    }
  }

  private long estimate(Piece piece) {
    return (Long) trial.obtain(Spliterator::estimateSize, piece.spliterator);
  }

  private void split(Piece piece) {
    String name = trial.script.variable("split");
    trial.script.step("var " + name + " = " + piece.name + ".trySplit();");
    long before = untouched ? Long.MAX_VALUE : estimate(piece);
    Optional<?> prefix =
        (Optional<?>) trial.obtain(side -> Optional.ofNullable(side.trySplit()), piece.spliterator);
    if (prefix.isPresent()) {
      Piece child = add(name, (Spliterator<?>) prefix.get());
      claimSize(child);
      piece.parts.add(child);
      long after = Math.max(estimate(piece), estimate(child));
      require(after <= before, "a split raised the estimate from " + before + " to " + after);
      if (piece.reports(Spliterator.SUBSIZED)) {
        require(
            child.reports(Spliterator.SIZED) && child.reports(Spliterator.SUBSIZED),
            "a split of a SUBSIZED spliterator must report SIZED and SUBSIZED");
        // A size is exact only before traversal.
        if (!piece.traversed) {
          claimSize(piece);
        }
      }
    }
  }

  private void advance(Piece piece) {
    trial.script.step(piece.name + ".tryAdvance(System.out::println);");
    List<Object> given = new ArrayList<>();
    boolean advanced =
        (Boolean)
            trial.obtain(
                side -> side.tryAdvance(item -> given.add(Contents.copy(item))), piece.spliterator);
    require(given.size() == (advanced ? 1 : 0), "it returned " + advanced + ", but gave " + given);
    record(piece, given);
    piece.usedUp |= !advanced;
  }

  private void drain(Piece piece) {
    record(
        piece,
        ((Contents)
                trial.obtain(side -> Contents.of(true, side::forEachRemaining), piece.spliterator))
            .items());
    piece.usedUp = true;
  }

  private static void record(Piece piece, List<Object> given) {
    require(!piece.usedUp || given.isEmpty(), "it was used up, but gave " + given);
    piece.parts.addAll(given);
    piece.traversed = true;
  }

  void finish() {
    measureWhole();
    List<Piece> unfinished = pieces.stream().filter(piece -> !piece.usedUp).toList();
    for (Piece piece : unfinished) {
      trial.script.note(piece.drainText());
      drain(piece);
    }
    Contents all = new Contents(pieces.get(0).elementsFrom(0), expected.ordered());
    require(expected.equals(all), "expected " + expected + " from all the pieces, but got " + all);
    pieces.forEach(this::verifyCharacteristics);
    unfinished.forEach(piece -> trial.script.forgetLast());
  }

  @SuppressWarnings("unchecked") // The comparator is given only the spliterator's own elements.
  private void verifyCharacteristics(Piece piece) {
    for (Claim claim : piece.claims) {
      int count = piece.elementsFrom(claim.partsBefore()).size();
      require(
          claim.size() == count,
          piece.name + " reported an exact size of " + claim.size() + ", but held " + count);
    }
    List<Object> elements = piece.elementsFrom(0);
    String but = ", but gave " + elements;
    require(
        !piece.reports(Spliterator.NONNULL) || !elements.contains(null),
        piece.name + " reported NONNULL" + but);
    require(
        !piece.reports(Spliterator.DISTINCT) || new HashSet<>(elements).size() == elements.size(),
        piece.name + " reported DISTINCT" + but);
    if (piece.reports(Spliterator.SORTED)) {
      List<Object> sorted = new ArrayList<>(elements);
      trial.obtain(
          Outcome.<Spliterator<?>>doing(
              side -> sorted.sort((Comparator<Object>) side.getComparator())),
          piece.spliterator);
      require(sorted.equals(elements), piece.name + " reported SORTED" + but);
    }
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new Script.Mismatch(complaint, null);
    }
  }
}
