def tests = { String folder, String verdicts ->
  new File(basedir, "$folder/dgrun.sum").readLines()
      .findAll { it =~ /^($verdicts): / }.collect { it.split(' ')[1] - '.java' }.unique().sort()
}
def suites = [
  'library/target/dgrun-reports': ['Negative', 'Positive'],
  'library/target/plain': ['Negative', 'Positive'],
  'library/target/modules': ['Hidden_neg', 'client/Client'],
  'processor/target/dgrun-reports': ['Final_neg', 'Method_neg', 'Several_neg', 'Writes'],
  'consumer/target/dgrun-reports': ['Encoding', 'Generated', 'Jvm', 'Level_neg', 'Lint', 'Parameters'],
]
suites.each { folder, names ->
  assert tests(folder, 'PASS') == names
  assert tests(folder, 'FAIL|UN[A-Z]+') == []
  assert tests("broken/$folder", 'FAIL') == names - 'Positive'
}

// Each of two lines is reached by one test, of which one is pooled; nothing reaches the third.
def coverage = new File(basedir, 'library/target/site/jacoco/jacoco.xml').text
def lines = { String xml -> xml.findAll(/<line [^>]*>/) }
assert coverage =~ /<line nr="10" mi="0"/ && coverage =~ /<line nr="12" mi="0"/
assert coverage =~ /<line nr="14" mi="2" ci="0"/
assert lines(coverage) == lines(new File(basedir, 'library/target/plain-coverage/jacoco.xml').text)
def log = new File(basedir, 'build.log').text
def firstBuild = log.substring(0, log.indexOf('BUILD SUCCESS'))
assert firstBuild.contains('Positive.java: fresh JVM') && !firstBuild.contains('Negative.java: fresh JVM')

def processorPath = new File(basedir, 'consumer/target/dgrun-reports/dgrun.log').text.find(/-processorpath \S+/)
assert processorPath.contains('asm-9.8.jar') && processorPath.contains('opentest4j-1.3.0-sources.jar')
assert !processorPath.contains('jspecify')

assert log.contains('+below')
assert log.contains('see -Ddgrun.interactive')
assert log.contains('useModulePath is ignored: this project has no module-info.class')
