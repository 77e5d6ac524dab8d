def results = new File(basedir, 'user/target/dgrun-reports/dgrun.sum').text

assert results.contains('PASS: Modular_neg.java  (test for errors, line 3)')
assert results.contains('PASS: Unseen_neg.java  (test for errors, line 3)')
assert results.contains('PASS: Value.java execution test')
