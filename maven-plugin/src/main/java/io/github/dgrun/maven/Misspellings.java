package io.github.dgrun.maven;

import io.github.dgrun.internal.support.Spelling;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Finds the settings that no goal has, which Maven itself passes over in silence. */
final class Misspellings {
  private static final String PREFIX = "dgrun.";
  private static final int SLIP = 2;

  private final Set<String> parameters = new TreeSet<>();
  private final Set<String> properties = new TreeSet<>();

  Misspellings(PluginDescriptor plugin) {
    for (MojoDescriptor goal : plugin.getMojos()) {
      for (Parameter parameter : goal.getParameterMap().values()) {
        parameters.add(parameter.getName());
        Stream.ofNullable(parameter.getAlias()).forEach(parameters::add);
      }
      for (PlexusConfiguration parameter : goal.getMojoConfiguration().getChildren()) {
        String expression = parameter.getValue("");
        if (expression.startsWith("${" + PREFIX)) {
          properties.add(expression.substring(2, expression.length() - 1));
        }
      }
    }
  }

  /** A sentence for each unknown element in the plugin's configurations. */
  List<String> inConfiguration(Plugin plugin) {
    return Stream.<ConfigurationContainer>concat(Stream.of(plugin), plugin.getExecutions().stream())
        .flatMap(
            holder ->
                holder.getConfiguration() instanceof Xpp3Dom elements
                    ? Stream.of(elements.getChildren())
                    : Stream.empty())
        .map(Xpp3Dom::getName)
        .distinct()
        .filter(name -> !parameters.contains(name))
        .map(name -> "unknown parameter " + name + Spelling.suggestion(name, parameters))
        .toList();
  }

  /**
   * A sentence for each unknown property. A project may declare its own, such as {@code
   * dgrun.version}, so one of those counts only if it is a slip away from a real one.
   */
  List<String> inProperties(Properties given, Properties declared) {
    return Stream.of(given, declared)
        .flatMap(source -> source.stringPropertyNames().stream())
        .filter(name -> name.startsWith(PREFIX) && !properties.contains(name))
        .filter(name -> !declared.containsKey(name) || isSlip(name))
        .distinct()
        .sorted()
        .map(name -> "unknown property " + name + Spelling.suggestion(name, properties))
        .toList();
  }

  private boolean isSlip(String name) {
    return properties.stream().anyMatch(known -> Spelling.distance(name, known) <= SLIP);
  }
}
