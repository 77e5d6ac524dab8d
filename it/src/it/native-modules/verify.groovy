assert new File(basedir, 'build.log').text =~ /No suite in .*; skipped\./
def first = new File(basedir, 'first/target/dgrun-reports/dgrun.sum').text
assert first.contains('PASS: runs.cc output pattern test')
assert !first.contains('broken')
assert new File(basedir, 'second/target/dgrun-reports/dgrun.sum').text.contains('PASS: rejected_neg.c  (test for errors, line 2)')
assert new File(basedir, 'build.log').text.count('unknown property dgrun.jbos') == 1
