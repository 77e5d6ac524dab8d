package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Overlay;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.config.profile.SuiteLayout;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.format.tcl.HostSetup;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.target.BoardSpec;
import io.github.dgrun.internal.target.BoardTools;
import io.github.dgrun.internal.target.CompilerChoice;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.target.Variations;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.toolchain.PathBases;
import io.github.dgrun.internal.toolchain.gcc.FlagPaths;
import io.github.dgrun.internal.toolchain.gcc.NativeSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns dgrun's settings and DejaGnu's into what the host starts each pass with. */
record HostedPasses(
    Hosting hosting, RuntestArguments arguments, Site site, CheckRequest request, Path here) {

  private TargetSettings targets() {
    return request.targets();
  }

  List<HostSetup> all() {
    List<String> specs =
        targets().boards().isEmpty()
            ? List.of(
                arguments.option("target_board").or(() -> site.take("target_list")).orElse("unix"))
            : targets().boards();
    List<String> names = BoardSpec.expand(specs);
    if (names.isEmpty()) {
      throw new CannotRunException("the list of boards is empty");
    }
    List<CompilerChoice> compilers = CompilerChoice.several(hosting.settings());
    List<HostSetup> setups = new ArrayList<>();
    for (CompilerChoice compiler : compilers.isEmpty() ? List.of(CompilerChoice.ONLY) : compilers) {
      HostedPasses narrowed =
          new HostedPasses(
              new Hosting(hosting.harness(), compiler.narrow(hosting.settings())),
              arguments,
              site,
              request,
              here);
      for (String name : names) {
        Pass plain = Pass.named(name).withCompiler(compiler.label());
        setups.add(narrowed.setup(plain, names));
        targets().permutations().stream()
            .filter(mode -> !mode.flagsFor(Language.CXX).isEmpty())
            .forEach(mode -> setups.add(narrowed.setup(plain.permuted(mode.flags()), names)));
      }
    }
    BoardSpec.checkCount(setups.size());
    return setups;
  }

  /** The profile of the tool's name says which tests those are. */
  private Set<Path> interactiveTests() {
    if (!hosting.settings().isOn(Schema.INTERACTIVE)) {
      return Set.of();
    }
    SuiteSettings place = SuiteSettings.of(hosting.settings());
    SuiteLayout layout =
        Profiles.load(place.root(), hosting.hasProfile() ? place.profile() : Profiles.DEFAULT)
            .layout();
    return SuiteScanner.scan(place.root(), layout, place.output())
        .of(TestFile.Kind.INTERACTIVE)
        .stream()
        .map(TestFile::path)
        .collect(Collectors.toSet());
  }

  private HostSetup setup(Pass pass, List<String> variations) {
    String board = BoardSpec.board(pass.board() + pass.variation());
    boolean isInTcl =
        board.equals("unix")
            || board.endsWith("-sim")
            || site.boards().stream().anyMatch(file -> file.name().equals(board));
    Optional<Variation> ofProfile =
        Optional.of(board).filter(unused -> !isInTcl).map(unused -> variation(board, List.of()));
    Map<String, String> programs =
        programs(ofProfile.map(Variation::tools).orElse(BoardTools.NONE));
    return new HostSetup(
        hosting.harness(),
        here,
        Lists.concat(
            site.files(),
            testFolder().map(folder -> folder.resolve("site.exp")).filter(Files::exists).stream()
                .toList()),
        variables(programs),
        programs,
        additions(pass),
        pass,
        variations,
        interactiveTests(),
        ofProfile.map(HostedPasses::described).orElse(Map.of()),
        values ->
            ofProfile
                .orElseGet(
                    () ->
                        variation(
                            board,
                            List.of(
                                new BoardFile(board, board, values, here).overlay(warning -> {}))))
                .board());
  }

  /** Where make would start the tests of the library whose build folder {@code check} is given. */
  private Optional<Path> testFolder() {
    if (targets().buildFolder() == null) {
      return Optional.empty();
    } else if (!hosting.hasProfile()) {
      throw new CannotRunException(
          hosting.settings().spell(Schema.OBJDIR)
              + " is for a library's build; for this suite, start dgrun in the folder that has its site.exp");
    }
    return Variations.buildTree(targets(), SuiteSettings.of(hosting.settings()).loadProfile())
        .map(tree -> tree.folder().resolve("testsuite"));
  }

  /** A board of the default profile, or one that these overlays add to it. */
  private Variation variation(String board, List<Overlay> overlays) {
    Path suite = hosting.harness().suite();
    TargetSettings one =
        new TargetSettings(List.of(board), List.of(), BoardTools.NONE, List.of(), null, List.of());
    return Variations.of(one, Profiles.load(suite, Profiles.DEFAULT, overlays), suite).get(0);
  }

  private static Map<String, String> described(Variation variation) {
    Map<String, String> values =
        new TreeMap<>(
            Map.of(
                "isremote",
                variation.board().isNative() ? "0" : "1",
                "cflags",
                TclWords.join(variation.flags()),
                "ldflags",
                TclWords.join(variation.tools().linkFlags())));
    if (variation.board().traits().contains("simulator")) {
      values.put("is_simulator", "1");
    }
    variation
        .tools()
        .timeout()
        .ifPresent(limit -> values.put("gcc,timeout", Long.toString(limit.toSeconds())));
    return values;
  }

  private Map<String, String> programs(BoardTools board) {
    Optional<String> executable =
        arguments
            .option("tool_exec")
            .filter(unused -> !hosting.harness().mentions("TOOL_EXECUTABLE"));
    List<String> cxx =
        command(
            Schema.CXX,
            executable.or(() -> Optional.ofNullable(arguments.variables().get("CXX"))),
            board.cxx());
    List<String> cc =
        command(
            Schema.CC,
            Optional.ofNullable(arguments.variables().get("CC")),
            board.cc().isEmpty() ? BoardFile.cSibling(cxx) : board.cc());
    Map<String, String> programs =
        new TreeMap<>(Map.of("g++", String.join(" ", cxx), "gcc", String.join(" ", cc)));
    programs.values().removeIf(String::isEmpty);
    return programs;
  }

  private List<String> command(
      Setting<String> setting, Optional<String> argument, List<String> otherwise) {
    return hosting
        .settings()
        .find(setting)
        .or(() -> argument)
        .map(text -> TargetSettings.command(ShellWords.split(text), here))
        .orElse(otherwise);
  }

  private Map<String, String> variables(Map<String, String> programs) {
    Map<String, String> variables = new TreeMap<>(site.given());
    variables.put("dgrun::compile_only", request.depth() == Depth.COMPILE_ONLY ? "1" : "0");
    if (arguments.verbosity() > 0) {
      variables.put("verbose", Integer.toString(arguments.verbosity()));
    }
    arguments.option("all").ifPresent(any -> variables.put("all_flag", "1"));
    testFolder().ifPresent(folder -> variables.put("objdir", folder.toString()));
    Map.of("g++", "GXX_UNDER_TEST", "gcc", "GCC_UNDER_TEST")
        .forEach(
            (program, name) ->
                Optional.ofNullable(programs.get(program))
                    .ifPresent(command -> variables.putIfAbsent(name, command)));
    Map.of("tool_exec", "TOOL_EXECUTABLE", "tool_opts", "TOOL_OPTIONS")
        .forEach(
            (option, name) ->
                arguments.option(option).ifPresent(value -> variables.put(name, value)));
    // The C++ library's harness looks for these in the environment only.
    Stream.of("CXXFLAGS", "GLIBCXX_TESTSUITE_STDS")
        .filter(arguments.variables()::containsKey)
        .forEach(
            name ->
                variables.put("env(" + name + ")", arguments.variables().getOrDefault(name, "")));
    for (String assignment : hosting.settings().all(Schema.ENV)) {
      String[] parts = assignment.split("=", 2);
      variables.put("env(" + parts[0] + ")", parts[1]);
    }
    return variables;
  }

  private Map<String, String> additions(Pass pass) {
    Settings settings = hosting.settings();
    List<String> options =
        ShellWords.split(
            arguments
                .option("tool_opts")
                .filter(unused -> !hosting.harness().mentions("TOOL_OPTIONS"))
                .orElse(""));
    List<String> linker =
        settings.find(Schema.LINKER).stream().map(name -> "-fuse-ld=" + name).toList();
    Map<String, String> additions =
        new TreeMap<>(
            Map.of(
                // The suite's selectors see these, as they do a variation's.
                "multilib_flags",
                absolute(pass.permutation()),
                "cflags",
                absolute(Lists.concat(NativeSettings.of(settings).flags(), options)),
                "ldflags",
                absolute(Lists.concat(settings.words(Schema.LDFLAGS), linker))));
    additions.values().removeIf(String::isEmpty);
    return additions;
  }

  /** Each worker has a folder of its own, where a relative path would lead nowhere. */
  private String absolute(List<String> flags) {
    return TclWords.join(new FlagPaths(new PathBases(List.of(here))).inFlags(flags));
  }
}
