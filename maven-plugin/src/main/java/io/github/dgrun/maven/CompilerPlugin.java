package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** The settings with which the compiler plugin builds the project's own tests. */
record CompilerPlugin(MavenBuild build) {
  static final String NO_PROCESSORS = "-proc:none";

  /** Before version 4, the plugin's {@code source} where none is given. */
  private static final String USUAL_SOURCE = "8";

  /** The flags for everything but the {@link #arguments}. */
  List<String> flags() {
    List<String> flags = new ArrayList<>(level());
    value("encoding", "encoding")
        .or(() -> evaluate("${project.build.sourceEncoding}"))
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
    boolean hasDefaults = plugin().map(Plugin::getVersion).orElse("3.").matches("[23]\\..*");
    String from = source.orElseGet(() -> hasDefaults ? USUAL_SOURCE : target.orElseThrow());
    return List.of("-source", from, "-target", target.orElse(from));
  }

  /** {@code compilerArgs} and {@code compilerArgument}, but for what is dgrun's to decide. */
  List<String> arguments() {
    List<String> given =
        Lists.concat(
            texts("compilerArgs"),
            text("testCompilerArgument").or(() -> text("compilerArgument")).stream().toList());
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

  private boolean isOn(String name) {
    return value(name).filter(Boolean::parseBoolean).isPresent();
  }

  private Optional<String> value(String name) {
    return value(name, "maven.compiler." + name);
  }

  private Optional<String> value(String name, String property) {
    return evaluate(setting(name).map(Xpp3Dom::getValue).orElse("${" + property + "}"));
  }

  /** A setting that no property stands in for. */
  Optional<String> text(String name) {
    return setting(name).flatMap(this::text);
  }

  List<String> texts(String name) {
    return entries(name).flatMap(entry -> text(entry).stream()).toList();
  }

  Stream<Xpp3Dom> entries(String name) {
    return setting(name).stream().flatMap(list -> Stream.of(list.getChildren()));
  }

  Optional<String> text(@Nullable Xpp3Dom element) {
    return Optional.ofNullable(element).map(Xpp3Dom::getValue).flatMap(this::evaluate);
  }

  /** As Maven would for the plugin: a property that nothing sets gives no value. */
  private Optional<String> evaluate(String expression) {
    try {
      return Optional.ofNullable(
              new PluginParameterExpressionEvaluator(build.session(), build.execution())
                  .evaluate(expression))
          .map(value -> value.toString().strip())
          .filter(value -> !value.isEmpty());
    } catch (ExpressionEvaluationException e) {
      throw new CannotRunException(
          "cannot read the compiler plugin's " + expression + ": " + e.getMessage(), e);
    }
  }

  private Optional<Xpp3Dom> setting(String name) {
    return plugin().stream()
        .flatMap(
            compiler ->
                Stream.concat(
                    compiler.getExecutions().stream()
                        .filter(execution -> execution.getId().equals("default-testCompile"))
                        .flatMap(execution -> Stream.ofNullable(execution.getConfiguration())),
                    Stream.ofNullable(compiler.getConfiguration())))
        .flatMap(configuration -> Stream.ofNullable(((Xpp3Dom) configuration).getChild(name)))
        .findFirst();
  }

  private Optional<Plugin> plugin() {
    return Optional.ofNullable(
        build.project().getPlugin("org.apache.maven.plugins:maven-compiler-plugin"));
  }
}
