package sabotage;

/** The sound state was misjudged, or a shortcut was not taken, so a red would mean nothing. */
final class NoProof extends Exception {
  NoProof(String message) {
    super(message);
  }
}
