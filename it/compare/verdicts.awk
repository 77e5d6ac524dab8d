# Holds a .sum file of dgrun's, the second input, to another tool's verdicts, the first: lines of a test and a verdict.
# It prints the tests that differ, and fails if one is wrongly green or fewer than `wanted` percent agree.
BEGIN { split("PASS XFAIL UNSUPPORTED UNRESOLVED XPASS FAIL", order); for (i in order) rank[order[i]] = i + 0 }
NR == FNR { theirs[$1] = $2; next }
/^[A-Z]+: / && (verdict = substr($1, 1, length($1) - 1)) in rank {
  name = $2
  if ($3 ~ /^\[[^ ]+\]:?$/) { name = name "#" substr($3, 2); sub(/\]:?$/, "", name) }
  sub(/:$/, "", name)
  if (!(name in ours) || rank[verdict] > rank[ours[name]]) ours[name] = verdict
}
END {
  # jtreg does not list the tests that it filters out.
  for (name in ours) if (!(name in theirs)) theirs[name] = "UNSUPPORTED"
  for (name in theirs) {
    all++
    mine = name in ours ? ours[name] : "absent"
    if (mine == theirs[name]) { same++; continue }
    print name ": " theirs[name] " there, " mine " under dgrun" | "sort"
    green += mine == "PASS" || mine == "XFAIL"
    open += mine == "UNRESOLVED"
  }
  close("sort")
  printf "%d of %d tests agree (%.1f%%); of the rest, %d are UNRESOLVED and %d wrongly green\n", same, all, 100 * same / all, open, green
  exit green > 0 || 100 * same < wanted * all
}
