package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.BaselineText;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Comparison;
import io.github.dgrun.internal.abi.finding.Gap;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Checks a jar, or writes its baseline.
 *
 * @param classpath supplies supertypes that are neither in the jar nor in the JDK
 * @param promises what must still work, beside linking
 */
public record JarCheck(
    Path library, Exclusions exclusions, List<Path> classpath, Set<Promise> promises) {
  /** What a text baseline records only if it is asked to. */
  public enum Promise {
    SOURCE,
    SERIALIZATION;

    public boolean isRecordedIn(BaselineText text) {
      return this == SOURCE
          ? recordsSource(text)
          : text.lines().stream().anyMatch(line -> line.text().equals(SerialForms.MARK));
    }
  }

  /** How a text baseline names this kind. */
  public static final String KIND = "jar";

  /** Whether a text baseline has what the compiler needs. */
  static boolean recordsSource(BaselineText text) {
    return text.version() == ApiText.SOURCE_FORMAT
        || text.lines().stream().anyMatch(line -> line.text().equals(ApiText.SOURCE_MARK));
  }

  private Api.Detail detail() {
    return promises.contains(Promise.SOURCE) ? Api.Detail.COMPILER : Api.Detail.LINKER;
  }

  public String baseline() {
    try (ExternalClasses dependencies = new ExternalClasses(classpath)) {
      Jar jar = Jar.read(library);
      List<String> serialLines = new ArrayList<>();
      if (promises.contains(Promise.SERIALIZATION)) {
        serialLines.add(SerialForms.MARK);
        formsOf(jar, dependencies).forEach(form -> serialLines.add(form.line()));
      }
      return ApiText.write(
          requireClasses(library, Api.of(jar, exclusions, dependencies, detail())), serialLines);
    }
  }

  private List<SerialForm> formsOf(Jar jar, ExternalClasses dependencies) {
    return promises.contains(Promise.SERIALIZATION)
        ? new SerialForms(jar, dependencies, exclusions).forms()
        : List.of();
  }

  public Comparison against(BaselineText text) {
    return compare(
        text.file(),
        dependencies -> {
          Api recorded = ApiTextReader.parse(text);
          Api api = recorded.without(exclusions, dependencies);
          Set<String> unrecorded = dependenciesOf(api);
          unrecorded.removeAll(dependenciesOf(recorded));
          List<Gap> gaps = new ArrayList<>(shared(unrecorded));
          if (text.version() < ApiText.REFLECTION_FORMAT && recorded.hasAnnotations()) {
            gaps.add(Gap.of(Gap.Cause.TEXT_HAS_NO_REFLECTION));
          }
          return new Baseline(
              api,
              gaps,
              text.lines().stream()
                  .filter(line -> line.text().startsWith(SerialForm.LINE))
                  .map(line -> SerialForm.parse(text, line))
                  .toList(),
              text.version() >= ApiText.KOTLIN_AND_SERIAL_FORMAT);
        });
  }

  /**
   * Compares with an older jar.
   *
   * @param olderClasspath its own dependencies, if they are known
   */
  public Comparison against(Path olderJar, Optional<List<Path>> olderClasspath) {
    return compare(
        olderJar,
        dependencies -> {
          Jar older = Jar.read(olderJar);
          if (olderClasspath.isEmpty()) {
            Api api = Api.of(older, exclusions, dependencies, detail());
            return new Baseline(
                api, shared(dependenciesOf(api)), formsOf(older, dependencies), true);
          }
          try (ExternalClasses own = new ExternalClasses(olderClasspath.get())) {
            return new Baseline(
                Api.of(older, exclusions, own, detail()), List.of(), formsOf(older, own), true);
          }
        });
  }

  /** An older text baseline lists what Kotlin hides as if it were public. */
  private record Baseline(Api api, List<Gap> gaps, List<SerialForm> forms, boolean knowsKotlin) {}

  private static Set<String> dependenciesOf(Api api) {
    return api.classes()
        .filter(type -> type.is(ClassInfo.DEPENDENCY))
        .map(ClassInfo::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A supertype that both sides take from one class path is compared with itself. */
  private static List<Gap> shared(Set<String> supertypes) {
    return supertypes.isEmpty()
        ? List.of()
        : List.of(new Gap(Gap.Cause.DEPENDENCIES_SHARED, List.copyOf(supertypes)));
  }

  private Comparison compare(Path baselineFile, Function<ExternalClasses, Baseline> readBaseline) {
    CompletableFuture<Jar> reading =
        CompletableFuture.supplyAsync(() -> Jar.read(library).withPublicClassesParsed());
    // On the class path, the older jar would supply every class that was removed.
    try (ExternalClasses dependencies =
        new ExternalClasses(
            classpath.stream().filter(entry -> !Disk.isSameFile(entry, baselineFile)).toList())) {
      Baseline baseline = readBaseline.apply(dependencies);
      requireClasses(baselineFile, baseline.api());
      Jar jar = reading.join();
      Comparison linking = compare(baseline, jar, dependencies).and(List.of(), baseline.gaps());
      if (!promises.contains(Promise.SERIALIZATION)) {
        return linking;
      }
      SerialForms forms = new SerialForms(jar, dependencies, exclusions);
      return linking.and(forms.compare(baseline.forms()), forms.gaps(baseline.forms()));
    } catch (CompletionException e) {
      throw e.getCause() instanceof CannotRunException cause ? cause : e;
    }
  }

  private Comparison compare(Baseline read, Jar jar, ExternalClasses dependencies) {
    Api baseline = read.api();
    Map<String, AbiFinding> findings = new LinkedHashMap<>();
    if (jar.version().exceeds(baseline.version())) {
      // The subject names the new version, so that accepting one step does not accept the next.
      String subject = jar.version().major() + (jar.version().preview() ? "-preview" : "");
      AbiFinding raised =
          AbiFinding.of(
              ChangeRule.CLASS_VERSION_RAISED,
              subject,
              baseline.version().describe(),
              jar.version().describe());
      findings.put(raised.id(), raised);
    }
    NavigableSet<Integer> releases = jar.releases();
    releases.addAll(baseline.releases().keySet());
    for (int release : releases) {
      List<AbiFinding> found =
          new ClassRules(baseline.at(release), jar, release, exclusions, dependencies, detail())
              .compare();
      found.removeIf(finding -> finding.rule() == ChangeRule.MADE_INTERNAL && !read.knowsKotlin());
      found.sort(
          Comparator.comparing(AbiFinding::subject)
              .thenComparing(AbiFinding::rule)
              .thenComparing(AbiFinding::before));
      for (AbiFinding finding : found) {
        findings.putIfAbsent(
            finding.id(), release == Jar.BASE_RELEASE ? finding : finding.from(release));
      }
    }
    int checked = 0;
    for (ClassInfo type : baseline.at(Integer.MAX_VALUE).classes().values()) {
      checked += type.is(ClassInfo.DEPENDENCY) ? 0 : 1 + type.members().size();
    }
    return new Comparison(List.copyOf(findings.values()), checked, Optional.empty(), List.of());
  }

  private static Api requireClasses(Path file, Api api) {
    if (api.classes().allMatch(type -> type.is(ClassInfo.DEPENDENCY))) {
      throw new CannotRunException(
          file
              + " has no class that is public, exported and not excluded, so as a baseline it would guard nothing");
    }
    return api;
  }
}
