# What the checkout's launcher and the archive's share. They source this file after setting
#   scripts  the folder of this file and jvm.options
#   app      the folder of spiketwin.jar and lib/
#   cluster  the folder of spiketwin-cluster.jar
#   cache    a folder for class archives, which may be empty or impossible to create

fail() {
  echo "spiketwin: $1" >&2
  exit 2
}

# Sets java and java_version, or fails.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java; point it at Java 17 or later, or unset it"
  else
    java=$(command -v java) || fail "Java 17 or later is needed and was not found; install it or set JAVA_HOME"
  fi

  # Reading the version from the runtime's own description saves starting Java twice.
  java_version=
  runtime=$(readlink -f "$java" 2>/dev/null) || runtime=$java
  if [ -r "${runtime%/bin/java}/release" ]; then
    while IFS='="' read -r key _ value _; do
      if [ "$key" = JAVA_VERSION ]; then java_version=$value; fi
    done <"${runtime%/bin/java}/release"
  fi
  if [ -z "$java_version" ]; then
    java_version=$("$java" -version 2>&1 </dev/null | sed -n 's/^[a-z]* version "\([^"]*\)".*/\1/p')
  fi
  [ -n "$java_version" ] || fail "$java does not start; install Java 17 or later, or set JAVA_HOME"
  [ "${java_version%%[!0-9]*}" -ge 17 ] ||
    fail "Java 17 or later is needed, but $java is version $java_version; install a newer one or set JAVA_HOME"
}

# An archive of the classes that a command loads halves the start-up. Java ignores one that does not fit.
# Where Java cannot write one, the empty file that is left says not to try again.
# -Xint matters: JDK 17 archives a method that waits for the compiler as waiting, and then never compiles it.
archive_classes() {
  mkdir -p "$cache" && true >"$classes.$$" || return
  "$java" "@$scripts/jvm.options" -Xint -XX:+UseSerialGC -XX:ArchiveClassesAtExit="$classes.$$" \
    -cp "$app/spiketwin.jar" dev.spiketwin.cli.Rehearsal
  touch -r "$app/spiketwin.jar" "$classes.$$"
  mv -f "$classes.$$" "$classes"
}

# It carries the date of its jar, which may lie in the future if a zip came from another time zone.
has_class_archive() {
  [ -f "$classes" ] && [ ! "$app/spiketwin.jar" -nt "$classes" ] && [ ! "$app/spiketwin.jar" -ot "$classes" ]
}

launch() {
  # In the C locale, as in most containers, Java cannot name a file with a letter beyond ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

  classes=$cache/java-$java_version.jsa
  if [ -n "$cache" ] && ! has_class_archive; then
    archive_classes </dev/null >/dev/null 2>&1 || true
  fi

  # The name by which the user can call this launcher again, for the commands that Spiketwin suggests.
  case :$PATH: in *:"${0%/*}":*) name=${0##*/} ;; *) name=$0 ;; esac

  set -f # JAVA_OPTS holds several words, but no patterns.
  set -- -Dspiketwin.command="$name" -Dspiketwin.cluster="$cluster" ${JAVA_OPTS:-} -jar "$app/spiketwin.jar" "$@"
  if [ -s "$classes" ]; then set -- -XX:SharedArchiveFile="$classes" "$@"; fi
  # Large pages spare the heap most of its page faults. Only Java for Linux knows the option.
  if [ -r /sys/kernel/mm/transparent_hugepage/enabled ]; then set -- -XX:+UseTransparentHugePages "$@"; fi
  if [ -t 2 ]; then set -- -Dspiketwin.bars=true "$@"; fi
  case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    *) set -- -XX:+UseSerialGC "$@" ;;
  esac
  exec "$java" "@$scripts/jvm.options" "$@"
}
