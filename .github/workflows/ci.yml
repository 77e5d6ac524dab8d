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
      # It fetches the Windows JDK.
      - uses: mamba-org/setup-micromamba@v2
        with: { micromamba-binary-path: /usr/local/bin/micromamba, init-shell: none }
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # The tests start dgrun, which would annotate each failure that they provoke.
      - run: env -u GITHUB_ACTIONS -u JAVA_HOME PATH="/usr/bin:$PATH" .ci/run

  # The whole of .ci/run needs Debian's packages, so these try what a user's build does.
  use:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 21 }
      - run: mvn -B -ntp -Dquick -Dmaven.test.skip=true -pl cli,maven-plugin,junit -am install
      - run: it/platforms/maven mvn -ntp
      - run: mvn -B -ntp -f examples/java-processor verify
      - if: runner.os == 'macOS'
        run: |
          cmake -S examples/cmake-stack -B "$RUNNER_TEMP/build" "-Ddgrun_ROOT=$PWD"
          cmake --build "$RUNNER_TEMP/build"
          ctest --test-dir "$RUNNER_TEMP/build" --output-on-failure
