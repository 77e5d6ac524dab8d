def text = { new File(basedir, it).text }

assert text('src/test/dg/performance-baseline.json').contains('"performance/grows.c"')
assert text('target/dgrun-reports/performance/dgrun.sum').contains('\nFAIL: performance/grows.c peak memory\n')
assert text('target/dgrun-reports/performance.html').contains('Across 3 kept runs')
assert text('build.log').contains('the baseline was recorded with other flags')
assert text('build.log').contains('there is no baseline; record one with -Ddgrun.update')
assert text('build.log').contains('1 of 1 test failed')
assert !new File(basedir, 'target/dgrun-reports/dgrun.sum').exists()
