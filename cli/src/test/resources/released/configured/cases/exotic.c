#error not a test of this run
