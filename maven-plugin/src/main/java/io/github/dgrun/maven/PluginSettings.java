package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * What the pom gives an execution of one of Maven's own plugins.
 *
 * @param plugin null if the project does not have it
 */
record PluginSettings(MavenBuild build, @Nullable Plugin plugin, String execution) {
  static PluginSettings of(MavenBuild build, String artifact, String execution) {
    return new PluginSettings(
        build, build.project().getPlugin("org.apache.maven.plugins:" + artifact), execution);
  }

  Optional<String> version() {
    return Optional.ofNullable(plugin).map(Plugin::getVersion);
  }

  /** A setting, or where the pom has none, the property that stands in for it. */
  Optional<String> value(String name, String property) {
    return evaluate(setting(name).map(Xpp3Dom::getValue).orElse("${" + property + "}"));
  }

  /** A setting that no property stands in for. */
  Optional<String> text(String name) {
    return setting(name).flatMap(this::text);
  }

  Optional<String> text(@Nullable Xpp3Dom element) {
    return Optional.ofNullable(element).map(Xpp3Dom::getValue).flatMap(this::evaluate);
  }

  List<String> texts(String name) {
    return entries(name).flatMap(entry -> text(entry).stream()).toList();
  }

  /** A list, or one text with commas. Maven puts the property before a list's own entries. */
  List<String> list(String name, String property) {
    return value(name, property).map(List::of).orElseGet(() -> texts(name)).stream()
        .flatMap(text -> Stream.of(text.split(",")))
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** An element that is empty, or names a property that nothing sets, has the empty text. */
  Map<String, String> table(String name) {
    Map<String, String> table = new LinkedHashMap<>();
    entries(name).forEach(entry -> table.put(entry.getName(), verbatim(entry)));
    return table;
  }

  String verbatim(@Nullable Xpp3Dom element) {
    return Optional.ofNullable(element).map(Xpp3Dom::getValue).flatMap(this::filled).orElse("");
  }

  Stream<Xpp3Dom> entries(String name) {
    return setting(name).stream().flatMap(list -> Stream.of(list.getChildren()));
  }

  Optional<String> evaluate(String expression) {
    return filled(expression).map(String::strip).filter(value -> !value.isEmpty());
  }

  /** As Maven would for the plugin: a property that nothing sets gives no value. */
  private Optional<String> filled(String expression) {
    try {
      return Optional.ofNullable(
              new PluginParameterExpressionEvaluator(build.session(), build.execution())
                  .evaluate(expression))
          .map(Object::toString);
    } catch (ExpressionEvaluationException e) {
      throw new CannotRunException(
          "cannot read " + expression + " for " + execution + ": " + e.getMessage(), e);
    }
  }

  Optional<Xpp3Dom> setting(String name) {
    return Stream.ofNullable(plugin)
        .flatMap(
            present ->
                Stream.concat(
                    present.getExecutions().stream()
                        .filter(one -> one.getId().equals(execution))
                        .flatMap(one -> Stream.ofNullable(one.getConfiguration())),
                    Stream.ofNullable(present.getConfiguration())))
        .flatMap(configuration -> Stream.ofNullable(((Xpp3Dom) configuration).getChild(name)))
        .findFirst();
  }
}
