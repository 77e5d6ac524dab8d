class Asks {}
