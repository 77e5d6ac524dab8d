// The newest JDK that is installed beside the one that runs the build.
def version = { home -> (new File(home, 'release').text =~ /JAVA_VERSION="(\d+)/)[0][1] as int }
def home = new File(System.getProperty('java.home')).parentFile.listFiles()
    .findAll { new File(it, 'bin/javac').exists() && new File(it, 'release').exists() }
    .max(version)

new File(basedir, 'jdk.txt').text = "$home\n${version(home)}\n"
new File(basedir, 'toolchains.xml').text = """<toolchains><toolchain><type>jdk</type>
<provides><vendor>newest</vendor></provides>
<configuration><jdkHome>$home</jdkHome></configuration>
</toolchain></toolchains>"""
true
