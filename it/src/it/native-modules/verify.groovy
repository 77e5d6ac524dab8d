assert new File(basedir, 'build.log').text =~ /No suite in .*; skipped\./
def first = new File(basedir, 'first/target/dgrun-reports/dgrun.sum').text
assert first.contains('PASS: runs.cc output pattern test')
assert !first.contains('broken')
assert new File(basedir, 'second/target/dgrun-reports/dgrun.sum').text.contains('PASS: rejected_neg.c  (test for errors, line 2)')
assert new File(basedir, 'build.log').text.count('unknown property dgrun.jbos') == 1

def log = new File(basedir, 'build.log').text
assert new File(basedir, 'first/named/dgrun.sum').text.contains('PASS: runs.cc')
assert !new File(basedir, 'second/named').exists()
assert log.count('runs.cc selects no test in any module') == 1

assert new File(basedir, 'second/red/testsuite_files').text.contains('rejected_neg.c')
assert new File(basedir, 'client/red/dgrun.sum').text.contains('PASS: Asks.java')
assert log.contains('in first: 1 of 1 test failed')
assert log =~ /again: +mvn .*-pl :first -am test-compile \S+:check -Ddgrun.outdir=red -Ddgrun.test=broken.cc/
assert log.contains('none of these tests failed in the last run); skipped.')
assert new File(basedir, 'first/red/dgrun.sum').text.contains('FAIL: broken.cc')

assert log =~ /library.* has changed since .*library-1.jar was built/
