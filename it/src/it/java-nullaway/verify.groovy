def results = new File(basedir, 'target/dgrun-reports/dgrun.sum').readLines()

assert results.count { it.startsWith('PASS: Findings_neg.java') } == 4
assert results.findAll { it =~ /^(FAIL|UN)/ } == ['FAIL: Unforeseen.java (test for excess errors)']
assert new File(basedir, 'build.log').text.contains('Unforeseen.java:6: error: [NullAway] assigning @Nullable')
