def text = { new File(basedir, it).text }

assert text('src/test/abi/baseline.txt').contains('shapes.Circle#area(int) public double\n')
assert !text('src/test/abi/baseline.txt').contains('Cache')

assert text('target/broken/abi/dgrun.sum').contains('\nFAIL: dgrun-abi/method-removed shapes.Circle#area(int)\n')
assert text('build.log').contains('clients that call it get NoSuchMethodError')
assert text('build.log').contains('run again with -Ddgrun.update')

// Each goal keeps its own reports.
assert text('target/v2/dgrun-reports/abi/dgrun.sum').contains('\nXFAIL: dgrun-abi/method-removed shapes.Circle#area(int)\n')
assert text('target/v2/dgrun-reports/dgrun.sum').contains('\nPASS: compiles.c')
