def text = { new File(basedir, it).text }

assert text('src/test/abi/baseline.txt').contains('shapes.Circle#area(int) public double\n')
assert !text('src/test/abi/baseline.txt').contains('Cache')

assert text('target/broken/abi/dgrun.sum').contains('\nFAIL: dgrun-abi/method-removed shapes.Circle#area(int)\n')
assert text('build.log').contains('clients that call it get NoSuchMethodError')
assert text('build.log').contains('run again with -Ddgrun.update')

assert text('target/v2/dgrun-reports/abi/dgrun.sum').contains('\nXFAIL: dgrun-abi/method-removed shapes.Circle#area(int)\n')

// Both goals ran in one build, and each kept its own reports.
assert text('target/broken/dgrun.sum').contains('\nPASS: Compiles.java')

assert text('target/previous/abi/dgrun.sum').contains('\nXFAIL: dgrun-abi/method-removed shapes.Circle#area(int)\n')
assert text('build.log').contains('a major step; after 1 that is 2.0.0, and this is 2')
