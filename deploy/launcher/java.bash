# shellcheck shell=bash
# How Java is started. Both launchers source this: ./chalk of a checkout, and bin/chalk of an installation.

fail() {
  echo "chalk: $1" >&2
  exit 2
}

if [[ -n ${JAVA_HOME-} ]]; then
  java=$JAVA_HOME/bin/java
  [[ -x $java ]] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
else
  java=$(command -v java) || fail "Java 17 or later is needed, and neither JAVA_HOME nor the PATH has it"
fi

# In the plain C locale of containers and services, Java would garble every argument and file name that is not ASCII.
if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then export LC_ALL=C.UTF-8; fi

# Class-data sharing shortens every start. The archive appears whole or not at all, and commands also work without it.
make_archive() {
  local archive=$1 class_path=$2
  rm -f "$archive"
  if "$java" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$archive.list" -cp "$class_path" org.chalkspace.cli.Rehearsal &&
    "$java" -Xshare:dump -XX:+UseSerialGC -XX:SharedClassListFile="$archive.list" \
      -XX:SharedArchiveFile="$archive.$$" -cp "$class_path"; then
    mv -f "$archive.$$" "$archive"
  fi
  rm -f "$archive.$$"
}

# Takes the launcher's own path, the archive, the class path, and then the arguments of chalk. Never returns.
run_chalk() {
  local script=$1 archive=$2 class_path=$3 options early resident solving huge_pages extra
  shift 3
  options=(-Xlog:disable -XX:-UsePerfData -XX:+UseSerialGC)
  if [[ -f $archive ]]; then options+=(-XX:SharedArchiveFile="$archive" -Xshare:auto); fi
  # Quick code without the counters that guide the optimising JIT, which is then left to really hot loops.
  early=(-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions
    -XX:-C1Profile{Calls,VirtualCalls,InlinedCalls,Branches,Checkcasts})
  # A node or KP runs much code once for each reading, and readings come seconds apart. By default that code would be
  # interpreted for hours. A heap that grows in larger strides is spared full collections while a board loads.
  resident=("${early[@]}" -XX:MinHeapFreeRatio=70
    -XX:Tier0InvokeNotifyFreqLog=3 -XX:Tier3InvocationThreshold=10 -XX:Tier3MinInvocationThreshold=5
    -XX:Tier3CompileThreshold=100 -XX:C1MaxInlineSize=70 -XX:C1InlineStackLimit=20
    -XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=30000 -XX:Tier4CompileThreshold=500000)
  # The optimising JIT pays off only in a search of several seconds. A small young generation stays in the CPU's cache.
  solving=("${early[@]}" -Xmn32m
    -XX:Tier0InvokeNotifyFreqLog=5 -XX:Tier3InvocationThreshold=60 -XX:Tier3MinInvocationThreshold=30
    -XX:Tier3CompileThreshold=500 -XX:Tier3BackEdgeThreshold=5000
    -XX:Tier3InvokeNotifyFreqLog=16 -XX:Tier3BackedgeNotifyFreqLog=20
    -XX:Tier4InvocationThreshold=3000000 -XX:Tier4MinInvocationThreshold=100000
    -XX:Tier4CompileThreshold=20000000 -XX:Tier4BackEdgeThreshold=100000000)
  # Where Linux gives huge pages on request alone. Elsewhere the option is needless, or draws a warning.
  huge_pages=/sys/kernel/mm/transparent_hugepage/enabled
  if [[ -r $huge_pages && $(<$huge_pages) == *'[madvise]'* ]]; then options+=(-XX:+UseTransparentHugePages); fi
  case ${1-} in
    # These end before the optimising JIT would pay off.
    put | del | set | get | status | why | rules | id | check) options+=(-XX:TieredStopAtLevel=1) ;;
    solve | ground) options+=("${solving[@]}") ;;
    serve | kp | up | sim | link | bridge) options+=("${resident[@]}") ;;
    # Its nodes and KPs inherit its options.
    bench) options+=("${resident[@]}" -Dchalk.script="$script") ;;
  esac
  read -ra extra <<<"${CHALK_JAVA_OPTS-}"
  exec "$java" "${options[@]}" ${extra[@]+"${extra[@]}"} -cp "$class_path" org.chalkspace.cli.Main "$@"
}
