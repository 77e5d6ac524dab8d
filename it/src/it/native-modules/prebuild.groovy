// As if it were edited after each build.
assert new File(basedir, 'library/src/main/java/library/Answer.java').setLastModified(System.currentTimeMillis() + 86_400_000)
