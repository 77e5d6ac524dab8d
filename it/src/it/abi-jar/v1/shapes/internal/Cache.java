package shapes.internal;

public final class Cache {}
