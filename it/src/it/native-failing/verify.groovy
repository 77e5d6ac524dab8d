def text = { name -> new File(basedir, name).text }
def log = text('build.log')
assert text('red/dgrun.sum').contains('FAIL: fails.c execution test')
assert log.contains('fails.c: the program exited with status 3')
assert log.contains('again:  mvn test-compile dgrun:check -Ddgrun.outdir=red -Ddgrun.test=fails.c')
assert text('ignored/dgrun.sum').contains('FAIL: fails.c execution test')
assert !new File(basedir, 'skipped').exists()
assert log.contains('nothing matches no test')
assert log.contains('dgrun:check-compile')
assert text('compiled/testsuite_files') == 'fails.c\npasses.c\n'
assert !text('compiled/dgrun.sum').contains('execution test')
assert text('src/test/target/dgrun-reports/dgrun.sum').contains('PASS: passes.c execution test')
assert log.contains('No mistakes in 2 tests.')
assert text('known.xfail') == 'FAIL: fails.c execution test\n'
assert new File(basedir, 'known/dgrun-kept/unix/fails.c/fails.exe').exists()
assert text('varied/dgrun.sum').count('PASS: passes.c execution test') == 2
assert text('varied/dgrun.sum').contains('Running target unix/-O2')
assert text('runtest/dgrun.sum').contains('Running target unix/-Os')
assert log.contains('unknown property dgrun.flgas; did you mean dgrun.flags?')
assert log.contains('unknown property dgrun.job; did you mean dgrun.jobs?')
assert log.contains('unknown parameter exludes; did you mean excludes?')
assert log.findAll(/unknown (property|parameter) \S+;/).toSet().size() == 3
