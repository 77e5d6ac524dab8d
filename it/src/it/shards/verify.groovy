def text = { name -> new File(basedir, name).text }
def log = text('build.log')
assert !text('parts/1/dgrun.sum').contains('b.c')
assert text('target/dgrun-reports/dgrun.sum').contains('PASS: a.c execution test\nPASS: b.c (test for excess errors)\nFAIL: b.c')
assert text('target/dgrun-reports/TEST-dgrun.xml').contains('tests="2" errors="0" skipped="0" failures="1"')
assert log.contains('! PASS -> FAIL: b.c execution test')
assert log.contains('[ERROR] 1 regression')
// GitHub reads a command only at the start of a line.
assert log.readLines().any { it ==~ /::error file=.*b\.c,line=1,title=FAIL b\.c::the program exited with status 3/ }
