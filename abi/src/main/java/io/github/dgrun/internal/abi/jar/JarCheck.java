package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.BaselineText;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Comparison;
import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/**
 * Checks a jar, or writes its baseline.
 *
 * @param classpath supplies supertypes that are neither in the jar nor in the JDK
 * @param source whether clients must still compile, as well as link
 */
public record JarCheck(Path library, Exclusions exclusions, List<Path> classpath, boolean source) {
  /** How a text baseline names this kind. */
  public static final String KIND = "jar";

  /** Whether a finding's id is about a member that only its own class uses. */
  public static boolean namesCompilersOwn(String id) {
    return Member.COMPILERS_OWN.matcher(id.replaceAll(".*#|\\(.*", "")).matches();
  }

  /** Whether a text baseline has what the compiler needs. */
  public static boolean recordsSource(BaselineText text) {
    return text.version() >= ApiText.SOURCE_FORMAT;
  }

  private Api.Detail detail() {
    return source ? Api.Detail.COMPILER : Api.Detail.LINKER;
  }

  public String baseline() {
    try (ExternalClasses dependencies = new ExternalClasses(classpath)) {
      return ApiText.write(
          requireClasses(library, Api.of(Jar.read(library), exclusions, dependencies, detail())));
    }
  }

  public Comparison against(BaselineText text) {
    return compare(
        text.file(), dependencies -> ApiTextReader.parse(text).without(exclusions, dependencies));
  }

  public Comparison against(Path olderJar) {
    return compare(
        olderJar, dependencies -> Api.of(Jar.read(olderJar), exclusions, dependencies, detail()));
  }

  private Comparison compare(Path baselineFile, Function<ExternalClasses, Api> readBaseline) {
    CompletableFuture<Jar> reading =
        CompletableFuture.supplyAsync(() -> Jar.read(library).withPublicClassesParsed());
    // On the class path, the older jar would supply every class that was removed.
    Path older = baselineFile.toAbsolutePath().normalize();
    try (ExternalClasses dependencies =
        new ExternalClasses(
            classpath.stream()
                .filter(entry -> !entry.toAbsolutePath().normalize().equals(older))
                .toList())) {
      Api baseline = requireClasses(baselineFile, readBaseline.apply(dependencies));
      return compare(baseline, reading.join(), dependencies);
    } catch (CompletionException e) {
      throw e.getCause() instanceof CannotRunException cause ? cause : e;
    }
  }

  private Comparison compare(Api baseline, Jar jar, ExternalClasses dependencies) {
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
    return new Comparison(List.copyOf(findings.values()), checked, Optional.empty());
  }

  private static Api requireClasses(Path file, Api api) {
    if (api.releases().values().stream().allMatch(view -> view.classes().isEmpty())) {
      throw new CannotRunException(
          file
              + " has no class that is public, exported and not excluded, so as a baseline it would guard nothing");
    }
    return api;
  }
}
