import java.util.zip.ZipFile

assert new File(basedir, 'build.log').text.contains('Tests run: 3, Failures: 0, Errors: 0, Skipped: 1')

// A library of the runner's must be renamed in junit/pom.xml, or it could clash with the user's own.
def jars = []
new File(localRepositoryPath, 'io/github/dgrun/dgrun-junit').eachFileRecurse {
  if (it.name.endsWith('.jar')) jars << it
}
assert jars
assert jars.collectMany { jar -> new ZipFile(jar).withCloseable { it.entries().toList()*.name } }
    .findAll { it.endsWith('.class') && !it.startsWith('io/github/dgrun/') } == []
