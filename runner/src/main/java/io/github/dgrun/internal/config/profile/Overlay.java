package io.github.dgrun.internal.config.profile;

import java.util.Map;

/**
 * Settings that go on top of a suite's profile.
 *
 * @param origin what an error in them is blamed on
 * @param tables as in {@code dgrun.toml}, made of maps, lists, strings and numbers
 */
public record Overlay(String origin, Map<String, ?> tables) {
  Layer layer() {
    return Layer.of(origin, tables);
  }
}
