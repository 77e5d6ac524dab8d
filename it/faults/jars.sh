# shellcheck shell=bash disable=SC2154 # lib.sh sets dgrun.
# Sourced after lib.sh by the cases that build jars.
needs javac jar java
quick=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)

# compile NAME [JAVAC-OPTION...]: compiles the sources under NAME/ into NAME.classes/
compile() {
  local sources
  mapfile -t sources < <(find "$1" -name '*.java')
  javac "${quick[@]/#/-J}" -d "$1.classes" "${@:2}" "${sources[@]}" || cannot "$1 does not compile"
}
# pack NAME: makes NAME.jar of NAME.classes/
pack() { jar "${quick[@]/#/-J}" cf "$1.jar" -C "$1.classes" . || cannot "$1 cannot be packed"; }
# build NAME [JAVAC-OPTION...]: both
build() { compile "$@"; pack "$1"; }
# client CLASSPATH: whether the class Client, compiled from client/, runs on that class path
client() { java "${quick[@]}" -cp "client.classes:$1" Client >client.log 2>&1; }
# abi LIBRARY BASELINE [FLAG...]: as try, for check-abi, with fresh reports in out/
abi() { rm -rf out; try "$dgrun" check-abi --library "$1" --baseline "$2" --outdir out "${@:3}"; }
