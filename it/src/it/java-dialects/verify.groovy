def results = { module ->
  new File(basedir, "$module/target/dgrun-reports/dgrun.sum").readLines().findAll { it =~ /^[A-Z]+: / }
}

assert results('library').every { it.startsWith('PASS: First.java [') }
assert results('library').contains('PASS: First.java [internals] @run main/fail First b')
assert results('checked').count { it.startsWith('PASS: Met.java') } == 2
assert results('checked').findAll { !it.startsWith('PASS') } == ['FAIL: Unmet.java (argument) (test for errors, line 3)']
