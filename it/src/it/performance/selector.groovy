// dgrun's own build skips this project where g++ is not installed.
return System.getenv('PATH').split(File.pathSeparator).any { new File(it, 'g++').canExecute() }
