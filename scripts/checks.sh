# shellcheck shell=bash
# What the scripts check-* share. Sets $root and $cores, and $scratch, a folder that goes at exit.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }

# expect WHAT TEXT PART fails unless TEXT holds PART.
expect() {
  [[ $2 == *"$3"* ]] || { printf '%s: expected "%s" in\n%s\n' "$1" "$3" "$2" >&2; exit 1; }
  echo "ok: $1"
}

# Runs a command with its output in $scratch/log, which is shown if the command fails.
quietly() { "$@" > "$scratch/log" 2>&1 || { cat "$scratch/log" >&2; exit 1; }; }

# block PAGE LANGUAGE PLACE prints a block of the manual, by its place among those of its language.
block() {
  awk -v start="\`\`\`$2" -v place="$3" \
    '/^```$/ { on = 0 } on { print } $0 == start { on = ++seen == place }' "$root/docs/guide/$1" |
    grep '' || { echo "docs/guide/$1 has no $2 block $3" >&2; exit 1; }
}

# consumer NAME PLACE [CMAKE_ARGUMENT...] builds and runs the example of library.md in $scratch/NAME,
# with the CMake block of that page at PLACE.
consumer() {
  local name=$1 folder=$scratch/$1 place=$2
  shift 2
  mkdir "$folder"
  block library.md cpp 1 > "$folder/main.cpp"
  echo 'static int unused_and_only_a_warning;' >> "$folder/main.cpp"
  {
    printf '%s\n' 'cmake_minimum_required(VERSION 3.25)' 'project(app CXX)' 'enable_testing()' \
      'add_executable(app main.cpp)' 'target_compile_options(app PRIVATE -Wall)'
    block library.md cmake "$place"
  } > "$folder/CMakeLists.txt"
  quietly cmake -S "$folder" -B "$folder/build" -G Ninja "$@"
  quietly cmake --build "$folder/build" --parallel "$cores"
  expect "$name" "$("$folder/build/app" | xargs)" "5 6"
  expect "$name, without our tests" "$(ctest --test-dir "$folder/build" -N)" "Total Tests: 0"
}
