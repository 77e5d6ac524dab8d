package io.github.dgrun.maven;

import io.github.dgrun.internal.support.Lists;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** The settings with which the compiler plugin builds the project's own tests. */
record CompilerPlugin(PluginSettings settings) {
  static final String NO_PROCESSORS = "-proc:none";

  /** Before version 4, the plugin's {@code source} where none is given. */
  private static final String USUAL_SOURCE = "8";

  CompilerPlugin(MavenBuild build) {
    this(PluginSettings.of(build, "maven-compiler-plugin", "default-testCompile"));
  }

  /** The flags for everything but the {@link #arguments}. */
  List<String> flags() {
    List<String> flags = new ArrayList<>(level());
    if (value("debug").map(Boolean::parseBoolean).orElse(true)) {
      flags.add(value("debuglevel").map(level -> "-g:" + level).orElse("-g"));
    }
    settings
        .value("encoding", "encoding")
        .or(() -> settings.evaluate("${project.build.sourceEncoding}"))
        .ifPresent(encoding -> flags.addAll(List.of("-encoding", encoding)));
    if (isOn("enablePreview") || arguments().contains("--enable-preview")) {
      flags.add("--enable-preview");
    }
    if (isOn("parameters")) {
      flags.add("-parameters");
    }
    // With "only", no test would be compiled, and "full" is what dgrun does anyway.
    if (value("proc").equals(Optional.of("none"))) {
      flags.add(NO_PROCESSORS);
    }
    return flags;
  }

  private List<String> level() {
    Optional<String> release = value("testRelease").or(() -> value("release"));
    Optional<String> source = value("testSource").or(() -> value("source"));
    Optional<String> target = value("testTarget").or(() -> value("target"));
    if (release.isPresent()) {
      return List.of("--release", release.get());
    } else if (source.isEmpty() && target.isEmpty()) {
      return List.of();
    }
    boolean hasDefaults = settings.version().orElse("3.").matches("[23]\\..*");
    String from = source.orElseGet(() -> hasDefaults ? USUAL_SOURCE : target.orElseThrow());
    return List.of("-source", from, "-target", target.orElse(from));
  }

  /** The arguments that the pom spells out, but for what is dgrun's to decide. */
  List<String> arguments() {
    List<String> given =
        Lists.concat(
            argumentTable(),
            settings
                .text("testCompilerArgument")
                .or(() -> settings.text("compilerArgument"))
                .stream()
                .toList(),
            settings.texts("compilerArgs"));
    List<String> taken = new ArrayList<>();
    for (Iterator<String> words = given.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.matches("-[dsh]") && words.hasNext()) {
        words.next();
      } else if (!word.matches("-proc:(only|full)") && (!word.startsWith("-J") || isOn("fork"))) {
        taken.add(word);
      }
    }
    return taken;
  }

  /** The plugin's oldest form, with an element for each option. */
  private List<String> argumentTable() {
    String name =
        settings.setting("testCompilerArguments").isPresent()
            ? "testCompilerArguments"
            : "compilerArguments";
    List<String> words = new ArrayList<>();
    settings
        .table(name)
        .forEach(
            (key, value) -> {
              String option = key.startsWith("-") ? key : "-" + key;
              if (value.isEmpty()) {
                words.add(option);
              } else {
                words.addAll(
                    option.startsWith("-A")
                        ? List.of(option + "=" + value)
                        : List.of(option, value));
              }
            });
    return words;
  }

  private boolean isOn(String name) {
    return value(name).filter(Boolean::parseBoolean).isPresent();
  }

  private Optional<String> value(String name) {
    return settings.value(name, "maven.compiler." + name);
  }
}
