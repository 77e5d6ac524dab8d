package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Cause;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.WholePath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sorts failed tests by their {@link Cause}, and keeps the smallest few of each. */
public final class Causes {
  /** So many of a group are named, and shown whole on the console. */
  static final int SHOWN = 3;

  private static final int MAX_TITLE = 300;

  /**
   * A failed test.
   *
   * @param size of its source
   */
  public record Member(String title, Verdict verdict, int size, String again) {}

  /** The tests that fail for one cause. */
  public static final class Group {
    private static final Comparator<Member> BY_SIZE =
        Comparator.comparingInt(Member::size).thenComparing(Member::title);

    private final int number;
    private final List<Member> smallest = new ArrayList<>();
    private String title = "";
    private int count;

    private Group(int number) {
      this.number = number;
    }

    private void add(Cause cause, Member member) {
      count++;
      smallest.add(member);
      smallest.sort(BY_SIZE);
      smallest.subList(Math.min(SHOWN, smallest.size()), smallest.size()).clear();
      if (smallest.get(0).equals(member)) {
        String whole = WholePath.relativize(cause.title(), Path.of("").toAbsolutePath());
        title = whole.length() <= MAX_TITLE ? whole : whole.substring(0, MAX_TITLE) + "...";
      }
    }

    int number() {
      return number;
    }

    public int count() {
      return count;
    }

    public String title() {
      return title;
    }

    public List<Member> smallest() {
      return smallest;
    }
  }

  private final Map<String, Group> groups = new HashMap<>();

  /** Gives the test's group, which may so far hold no other. */
  public Optional<Group> add(TestReport test, String title, String source, String again) {
    Optional<Cause> cause = test.failed() ? Cause.of(test) : Optional.empty();
    return cause.map(
        found -> {
          Group group = groups.computeIfAbsent(found.key(), key -> new Group(groups.size()));
          group.add(found, new Member(title, test.verdict(), source.length(), again));
          return group;
        });
  }

  /** The groups of more than one test, the largest first. */
  public List<Group> shared() {
    return groups.values().stream()
        .filter(group -> group.count > 1)
        .sorted(Comparator.<Group>comparingInt(group -> -group.count).thenComparing(Group::title))
        .toList();
  }
}
