// Skips a project that has C or C++ sources where g++ is not installed.
def isNative = false
basedir.eachFileRecurse { isNative |= it.name ==~ /.*\.(c|cc|cpp)/ }
return !isNative || System.getenv('PATH').split(File.pathSeparator).any { new File(it, 'g++').canExecute() }
