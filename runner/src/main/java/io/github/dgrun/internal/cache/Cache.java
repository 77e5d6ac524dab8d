package io.github.dgrun.internal.cache;

/** The store. */
public final class Cache {}
