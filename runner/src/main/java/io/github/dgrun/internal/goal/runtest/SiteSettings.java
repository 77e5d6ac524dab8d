package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.config.profile.Overlay;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.format.directives.plan.Standards;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.target.BoardTools;
import io.github.dgrun.internal.target.BuildTree;
import io.github.dgrun.internal.target.TargetSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns DejaGnu's arguments and variables into dgrun's settings for targets. */
record SiteSettings(RuntestArguments arguments, Site site, Profile profile, Path here) {

  /** The given settings, with what DejaGnu's add. A board or build folder given there stays. */
  TargetSettings over(TargetSettings given, Optional<BuildTree> tree, Consumer<String> warnings) {
    Optional<String> listed = site.take("target_list");
    site.take("boards_dir");
    List<String> boards =
        given.boards().isEmpty()
            ? arguments.option("target_board").or(() -> listed).stream().toList()
            : given.boards();
    Optional<String> options = site.take("TOOL_OPTIONS");
    List<Overlay> overlays = new ArrayList<>(given.overlays());
    overlays.add(variables());
    site.boards().forEach(board -> overlays.add(board.overlay(warnings)));
    return new TargetSettings(
        boards,
        given.permutations(),
        tools(
            given.tools(),
            tree.isPresent() || site.boards().stream().anyMatch(BoardFile::namesCompiler)),
        Lists.concat(
            given.flags(),
            ShellWords.split(arguments.option("tool_opts").or(() -> options).orElse(""))),
        tree.map(BuildTree::folder).orElse(given.buildFolder()),
        overlays);
  }

  private BoardTools tools(BoardTools given, boolean compilerIsKnown) {
    Optional<String> cross = crossCompiler().filter(name -> !compilerIsKnown);
    Optional<String> named = site.takeLast("CXX", "GXX_UNDER_TEST", "TOOL_EXECUTABLE");
    return BoardTools.compiling(
        command(arguments.option("tool_exec").or(() -> named).or(() -> cross)),
        command(site.takeLast("CC", "GCC_UNDER_TEST")),
        site.takeLast("env(CXXFLAGS)", "CXXFLAGS")
            .map(ShellWords::split)
            .orElse(given.harnessFlags()));
  }

  private List<String> command(Optional<String> text) {
    return TargetSettings.command(ShellWords.split(text.orElse("")), here);
  }

  /** Triplets only name the compiler: selectors go by what that says of itself. */
  private Optional<String> crossCompiler() {
    Optional<String> hostAlias =
        site.takeLast("build_triplet", "build_alias", "host_triplet", "host_alias");
    Optional<String> targetAlias = site.takeLast("target_triplet", "target_alias");
    Optional<String> host = arguments.option("host").or(() -> hostAlias);
    return arguments
        .option("target")
        .or(() -> targetAlias)
        .filter(target -> !isHost(target, host))
        .map(target -> target + "-g++");
  }

  /** Spellings of one triplet differ in the vendor. */
  private static boolean isHost(String target, Optional<String> host) {
    String machine = System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux-gnu";
    return Stream.of(target, host.orElse(machine))
            .map(name -> name.replaceFirst("-(pc|unknown)-", "-"))
            .distinct()
            .count()
        == 1;
  }

  private Overlay variables() {
    Map<String, Object> tables = new TreeMap<>();
    site.take("tool_timeout")
        .ifPresent(
            limit ->
                tables.put("tests", Map.of("timeout", Runtest.seconds("tool_timeout", limit))));
    site.take("DEFAULT_CXXFLAGS")
        .ifPresent(
            flags -> tables.put("native", Map.of("default-options", ShellWords.split(flags))));
    String variable = profile.targets().standards().variable();
    site.takeLast("v3_std_list")
        .ifPresent(list -> tables.put("standards", Map.of("always", Standards.split(list))));
    site.takeLast("env(" + variable + ")", variable)
        .ifPresent(
            list ->
                tables.put("standards", Map.of("always", Standards.split(list), "variable", "")));
    Map<String, String> own = new TreeMap<>();
    profile
        .targets()
        .variables()
        .keySet()
        .forEach(name -> site.take(name).ifPresent(value -> own.put(name, value)));
    tables.put("variables", own);
    return new Overlay("DejaGnu's variables", tables);
  }
}
