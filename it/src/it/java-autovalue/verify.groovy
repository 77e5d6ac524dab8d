def sum = new File(basedir, 'target/dgrun-reports/dgrun.sum').text
def (home, version) = new File(basedir, 'jdk.txt').readLines()

assert sum.contains('PASS: Generates.java execution test')
assert sum.contains('PASS: Generates.java scan-generated final class AutoValue_Animal')
assert sum.readLines().count { it.startsWith('PASS: Errors_neg.java') } == 4
assert sum.contains('PASS: Release_neg.java  (test for errors, line 5)')
assert sum.contains((version as int) >= 25 ? 'PASS: Compact.java output pattern test' : 'UNSUPPORTED: Compact.java')
assert new File(basedir, 'target/dgrun-reports/dgrun.log').text.contains("$home/bin/javac")
