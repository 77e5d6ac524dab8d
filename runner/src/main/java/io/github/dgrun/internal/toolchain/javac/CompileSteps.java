package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.action.Inputs;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.toolchain.StepEnd;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.OneAction;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Does the steps that make classes. */
final class CompileSteps {

  private static final Pattern LEVEL = Pattern.compile("(--release|--?source|--?target)(=.*)?");
  private static final Pattern BEFORE_MODULES =
      Pattern.compile("-(release|source|target)[ =](1\\.)?[1-8]\\b(?!\\.)");
  private static final Pattern FOREIGN_CODE =
      Pattern.compile("-processor.*|--processor.*|-Xplugin.*|-proc:(only|full)|-A.*");

  /** A library's classes, in a folder that lasts for the pass. */
  private record Library(StepEnd end, Path classes, Inputs inputs) {}

  private final ToolchainContext context;
  private final JavaSettings settings;
  private final Jdk jdk;
  private final StepJvms jvms;
  private final QuickBuilds quick;
  private final JavaSteps steps;
  private final Map<List<Object>, Once<Library>> libraries = new ConcurrentHashMap<>();

  CompileSteps(
      ToolchainContext context,
      JavaSettings settings,
      Jdk jdk,
      StepJvms jvms,
      QuickBuilds quick,
      JavaSteps steps) {
    this.quick = quick;
    this.context = context;
    this.settings = settings;
    this.jdk = jdk;
    this.jvms = jvms;
    this.steps = steps;
  }

  StepEnd perform(JavaWork.Compile work, Duration timeout, Path folder, boolean mayShare) {
    Path output = Disk.createFolder(Path.of(JavaSteps.placed(work.output(), folder)));
    Map<String, List<String>> byEnding =
        work.sources().stream()
            .filter(source -> source.unless().map(output::resolve).filter(Files::exists).isEmpty())
            .map(source -> source.file().toString())
            .collect(Collectors.groupingBy(file -> file.substring(file.lastIndexOf('.') + 1)));
    StepEnd end = steps.done(List.of("true"), folder);
    for (String tool : List.of("jasm", "jcoder")) {
      List<String> files = byEnding.getOrDefault(tool.replace("er", ""), List.of());
      if (!files.isEmpty() && end.process().succeeded()) {
        String classPath =
            Jdk.join(Lists.concat(settings.classPath(), steps.kits.jars(JavaWork.Kit.ASMTOOLS)));
        List<String> arguments =
            Lists.concat(
                List.of(jdk.tool("java"), "-XX:TieredStopAtLevel=1", "-cp", classPath),
                List.of("org.openjdk.asmtools.Main", tool, "-d", output.toString()),
                files);
        end = StepEnd.of(jvms.run(jvms.command(arguments, folder, timeout), folder));
      }
    }
    List<String> sources = byEnding.getOrDefault("java", List.of());
    if (!end.process().succeeded() || (sources.isEmpty() && !work.sources().isEmpty())) {
      return end;
    } else if (mayShare && quick.suits(work, output)) {
      jvms.expectRun(work.setting(), steps.questions().feature());
      if (quick.build(work, output, folder, timeout)) {
        List<String> arguments = Lists.concat(JavaSteps.placed(options(work), folder), sources);
        return steps.done(Lists.concat(List.of(jdk.tool("javac")), arguments), folder);
      }
    }
    return (work.ofLibrary() && !context.shortcuts().plain()
            ? copyOfLibrary(work, sources, timeout, folder, output)
            : Optional.<StepEnd>empty())
        .orElseGet(() -> javac(work, sources, timeout, folder, mayShare));
  }

  /**
   * Builds a library once for all the tests that ask for it in the same way. That is done without
   * the test's own folder, so it does not serve a test that has a class of the same name.
   */
  private Optional<StepEnd> copyOfLibrary(
      JavaWork.Compile work, List<String> sources, Duration timeout, Path folder, Path output) {
    JavaWork.Setting setting = work.setting();
    List<String> sourcePath = work.sourcePath().subList(1, work.sourcePath().size());
    List<String> jars = work.classPath().stream().filter(entry -> entry.endsWith(".jar")).toList();
    List<Object> key =
        List.of(
            sources,
            sourcePath,
            jars,
            work.options(),
            setting.modules(),
            setting.exports(),
            setting.kits());
    JavaWork.Compile apart =
        new JavaWork.Compile(
            setting,
            JavaWork.FOLDER + "/classes",
            sourcePath,
            Lists.concat(List.of(JavaWork.FOLDER + "/classes"), jars),
            work.options(),
            work.sources(),
            false);
    Library library =
        libraries
            .computeIfAbsent(key, unused -> new Once<>(() -> build(apart, sources, timeout)))
            .get();
    Map<String, Path> made = FileTree.matching(library.classes(), List.of("**"));
    Path own = Path.of(work.sourcePath().get(0));
    List<Path> namesakes =
        made.keySet().stream()
            .filter(name -> !name.contains("$"))
            .map(name -> own.resolve(name.replaceFirst("\\.class$", ".java")))
            .toList();
    context.addInputs(folder, context.actions().reading(namesakes));
    if (!library.end().process().succeeded() || namesakes.stream().anyMatch(Files::exists)) {
      return Optional.empty();
    }
    made.forEach((name, file) -> Disk.copy(file, output.resolve(name)));
    context.addInputs(folder, library.inputs());
    return Optional.of(library.end());
  }

  private Library build(JavaWork.Compile work, List<String> sources, Duration timeout) {
    Path folder = context.newFolder("library");
    Path classes = Disk.createFolder(folder.resolve("classes"));
    StepEnd end = javac(work, sources, timeout, folder, true);
    return new Library(end, classes, context.actions().in(folder).account().inputs());
  }

  private StepEnd javac(
      JavaWork.Compile work,
      List<String> sources,
      Duration timeout,
      Path folder,
      boolean mayShare) {
    List<String> arguments = Lists.concat(JavaSteps.placed(options(work), folder), sources);
    boolean foreign =
        !settings.classPath().isEmpty()
            || arguments.stream().anyMatch(FOREIGN_CODE.asMatchPredicate());
    JavaWork.Setting setting = work.setting();
    // What a test asks of its JVM matters only where a processor runs.
    JavaWork.Setting ofJvm =
        foreign
            ? setting
            : new JavaWork.Setting(
                setting.properties(), List.of(), List.of(), List.of(), false, false, List.of());
    List<String> jvmOptions =
        Lists.concat(
            arguments.stream()
                .filter(word -> word.startsWith("-J"))
                .map(word -> word.substring(2))
                .toList(),
            foreign && arguments.contains(JavacCall.PREVIEW)
                ? List.of(JavacCall.PREVIEW)
                : List.of());
    StepJvms.Request request =
        new StepJvms.Request(
            ofJvm,
            jvmOptions,
            List.of(),
            Lists.concat(
                List.of(OneAction.Verb.JAVAC.name()),
                arguments.stream().filter(word -> !word.startsWith("-J")).toList()),
            timeout,
            folder);
    Command alone = jvms.alone(request);
    if ((mayShare || !foreign) && jvms.canShare(request, steps.questions().feature())) {
      Command byHand = alone.withArguments(Lists.concat(List.of(jdk.tool("javac")), arguments));
      StepEnd end = JavaSteps.ended(jvms.runShared(request, foreign ? alone : byHand), foreign);
      if (foreign || end.sharing() != StepEnd.Sharing.UNSETTLED) {
        return end;
      }
    }
    return JavaSteps.ended(jvms.run(alone, folder), false);
  }

  private List<String> options(JavaWork.Compile work) {
    JavaWork.Setting setting = work.setting();
    boolean ownLevel =
        !setting.exports().isEmpty()
            || setting.preview()
            || work.options().stream().anyMatch(LEVEL.asMatchPredicate());
    List<String> words =
        new ArrayList<>(ownLevel ? withoutLevel(settings.javacFlags()) : settings.javacFlags());
    if (!BEFORE_MODULES.matcher(String.join(" ", work.options())).find()) {
      words.addAll(jvms.moduleOptions(setting));
    }
    words.addAll(List.of("-d", work.output()));
    if (!work.sourcePath().isEmpty()) {
      words.addAll(List.of("-sourcepath", String.join(File.pathSeparator, work.sourcePath())));
    }
    List<String> classPath = Lists.concat(work.classPath(), steps.libraries(setting));
    words.addAll(List.of("-classpath", String.join(File.pathSeparator, classPath)));
    if (setting.preview() && !work.options().contains(JavacCall.PREVIEW)) {
      words.add(JavacCall.PREVIEW);
    }
    if (setting.preview() && work.options().stream().noneMatch(LEVEL.asMatchPredicate())) {
      words.addAll(List.of("-source", Integer.toString(steps.questions().feature())));
    }
    return Lists.concat(words, work.options());
  }

  /** A project's release would keep a test from choosing its own, or from using internals. */
  private static List<String> withoutLevel(List<String> flags) {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> rest = flags.iterator(); rest.hasNext(); ) {
      String flag = rest.next();
      if (!LEVEL.matcher(flag).matches()) {
        kept.add(flag);
      } else if (!flag.contains("=") && rest.hasNext()) {
        rest.next();
      }
    }
    return kept;
  }
}
