name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      image: debian:12
      # Tests check that killed processes are gone, so something must reap orphans.
      options: --init
    steps:
      # Without git, the checkout would be a plain folder.
      - run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      # A second JDK, beside Debian's.
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 21 }
      - run: mkdir -p /usr/lib/jvm && cp -rL "$JAVA_HOME" /usr/lib/jvm/temurin-21
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # The tests start dgrun, which would annotate each failure that they provoke.
      - run: env -u GITHUB_ACTIONS -u JAVA_HOME PATH="/usr/bin:$PATH" .ci/run
