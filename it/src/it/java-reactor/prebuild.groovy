def broken = new File(basedir, 'broken')
def files = []
basedir.eachFileRecurse(groovy.io.FileType.FILES) { files << it }
files.each { file ->
  def copy = new File(broken, basedir.relativePath(file))
  copy.parentFile.mkdirs()
  copy.bytes = file.bytes
}

def faults = [
  'library/src/main/java/module-info.java': ['exports library;': 'exports library; exports library.internal;'],
  'library/src/main/java/library/internal/Words.java': ['"negative"': '"below"'],
  'processor/src/main/java/processor/Retiring.java': ['only a class': 'no', ' extends " + old + "': '/* " + old + "*/'],
  'consumer/src/main/java/Main.java': ['FreshMain': 'Main'],
  'consumer/pom.xml': [
    '<target>17</target>': '<source>17</source><target>17</target><proc>none</proc>',
    'ISO-8859-1': 'UTF-8',
    '-Xlint:rawtypes': '-g',
    'parameters>true': 'parameters>false',
    'in-time': 'too-late',
  ],
]
faults.each { name, changes ->
  def file = new File(broken, name)
  changes.each { from, to ->
    assert file.text.contains(from)
    file.text = file.text.replace(from, to)
  }
}
true
