package io.github.dgrun.internal.abi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.abi.elf.ElfCheck;
import io.github.dgrun.internal.abi.elf.Layouts;
import io.github.dgrun.internal.abi.finding.BaselineText;
import io.github.dgrun.internal.abi.finding.Comparison;
import io.github.dgrun.internal.abi.finding.Gap;
import io.github.dgrun.internal.abi.jar.Exclusions;
import io.github.dgrun.internal.abi.jar.JarCheck;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.profile.AbiRules;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.UserFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares a library with a baseline of its own kind, or writes that baseline. */
public final class AbiCheck {
  private final AbiSettings settings;
  private final Supplier<AbiRules> rules;
  private final FileKind kind;

  /** The rules are asked for only if the library is native, as reading a profile takes time. */
  public AbiCheck(AbiSettings settings, Supplier<AbiRules> rules) {
    this.settings = settings;
    this.rules = rules;
    kind = FileKind.of(settings.library());
    if (kind != FileKind.ELF && kind != FileKind.JAR) {
      throw new CannotRunException(
          "%s is %s; the library must be an ELF shared library or a jar"
              .formatted(settings.library(), kind.description()));
    }
    if (kind == FileKind.ELF && !settings.exclusions().equals(Exclusions.NONE)) {
      throw new CannotRunException(
          "packages and annotations can be excluded only from a jar, and "
              + settings.library()
              + " is an ELF file");
    }
    for (Setting<Boolean> setting :
        List.of(
            AbiSettings.SOURCE, AbiSettings.SERIALIZATION, AbiSettings.REMOVE_ONLY_DEPRECATED)) {
      if (kind == FileKind.ELF && settings.given().isOn(setting)) {
        throw new CannotRunException(
            "%s is for jars, and %s is an ELF file"
                .formatted(settings.given().spell(setting), settings.library()));
      }
    }
    if (settings.demandsLayouts() && settings.given().isOn(AbiSettings.SYMBOLS_ONLY)) {
      throw new CannotRunException(
          "%s cannot go with %s or %s"
              .formatted(
                  settings.given().spell(AbiSettings.SYMBOLS_ONLY),
                  settings.given().spell(AbiSettings.ABIDIFF),
                  settings.given().spell(AbiSettings.HEADERS)));
    }
  }

  /** Refuses a library of which no baseline could be made. */
  void requireInterface() {
    baselineText(Optional.empty());
  }

  private String baselineText(Optional<BaselineText> replaced) {
    return kind == FileKind.JAR ? jar(replaced).baseline() : elf().baseline(replaced);
  }

  public AbiReport compare() {
    Path baseline = settings.baseline();
    if (Files.notExists(baseline)) {
      throw new CannotRunException(
          "cannot read the baseline %s: no such file; %s writes it"
              .formatted(baseline, settings.given().spell(AbiSettings.UPDATE)));
    }
    FileKind baselineKind = FileKind.of(baseline);
    if (baselineKind == FileKind.EMPTY) {
      throw new CannotRunException("the baseline " + baseline + " is empty");
    } else if (baselineKind != kind && baselineKind != FileKind.TEXT) {
      throw mismatch(baselineKind.description());
    } else if (settings.demandsLayouts() && baselineKind != FileKind.ELF) {
      throw new CannotRunException(
          (settings.headers().isEmpty() ? "" : "headers are for abidiff; ")
              + "abidiff compares two ELF libraries, and the baseline "
              + baseline
              + " is "
              + baselineKind.description());
    }
    List<Acceptance> accepted =
        settings.given().path(AbiSettings.ACCEPTED).map(Acceptance::read).orElse(List.of());
    Optional<BaselineText> text =
        baselineKind == kind ? Optional.empty() : Optional.of(readText(baseline));
    ReleasePolicy policy = ReleasePolicy.of(settings, text.flatMap(AbiCheck::recordedVersion));
    return AbiReport.of(
        settings,
        text.map(this::againstText).orElseGet(() -> againstLibrary(baseline)),
        accepted,
        policy);
  }

  /** An older baseline may have a comment of the user's that begins with the same word. */
  private static Optional<ReleaseVersion> recordedVersion(BaselineText text) {
    return text.release().flatMap(ReleaseVersion::parse);
  }

  private Comparison againstLibrary(Path older) {
    if (kind == FileKind.JAR) {
      return jar(Optional.empty()).against(older, settings.baselineClasspath());
    }
    Comparison symbols = elf().against(older);
    if (settings.given().isOn(AbiSettings.SYMBOLS_ONLY)) {
      return symbols.without(Gap.of(Gap.Cause.SYMBOLS_ONLY));
    }
    Layouts layouts = new Layouts(older, settings.library(), settings.headers());
    Optional<Gap> obstacle = layouts.obstacle();
    Comparison all = obstacle.map(symbols::without).orElseGet(() -> withLayouts(symbols, layouts));
    Optional<Gap> unmet =
        obstacle.or(
            () ->
                all.gaps().stream()
                    .filter(gap -> gap.cause() == Gap.Cause.VALUES_ONLY_DECLARED)
                    .findFirst());
    if (unmet.isPresent() && settings.demandsLayouts()) {
      throw new CannotRunException(
          "cannot compare " + FindingText.gap(unmet.get(), settings.given()));
    }
    return all;
  }

  private Comparison withLayouts(Comparison symbols, Layouts layouts) {
    try {
      return layouts.addTo(symbols);
    } catch (CannotRunException e) {
      throw settings.demandsLayouts()
          ? e
          : new CannotRunException(
              "cannot compare layouts, which %s leaves out: %s"
                  .formatted(settings.given().spell(AbiSettings.SYMBOLS_ONLY), e.getMessage()),
              e);
    }
  }

  private Comparison againstText(BaselineText text) {
    if (kind == FileKind.ELF) {
      return elf().against(text).without(Gap.of(Gap.Cause.TEXT_HAS_NO_LAYOUTS));
    }
    text.requireWhole();
    if (text.kind().isEmpty()) {
      throw new CannotRunException(
          text.file() + " is not a jar's baseline: it has no line \"# dgrun-abi jar 1\"");
    }
    for (JarCheck.Promise promise : JarCheck.Promise.values()) {
      if (settings.given().isOn(switchFor(promise)) && !promise.isRecordedIn(text)) {
        throw new CannotRunException(
            "%s has no %s to compare; write it again from its jar, with %s and %s"
                .formatted(
                    text.file(),
                    promise == JarCheck.Promise.SOURCE
                        ? "generic signatures or exceptions"
                        : "serialized forms",
                    settings.given().spell(AbiSettings.UPDATE),
                    settings.given().spell(switchFor(promise))));
      }
    }
    return jar(Optional.empty()).against(text);
  }

  /** Writes the baseline, and says whether that changed it. Only a baseline is ever overwritten. */
  public boolean update() {
    Path file = settings.baseline();
    FileKind present = Files.exists(file) ? FileKind.of(file) : FileKind.EMPTY;
    if (present != FileKind.EMPTY && present != FileKind.TEXT) {
      throw new CannotRunException(
          "will not overwrite %s, which is %s; only a text baseline can be updated"
              .formatted(file, present.description()));
    }
    Optional<BaselineText> old =
        present == FileKind.TEXT ? Optional.of(readText(file)) : Optional.empty();
    if (old.isPresent()
        && old.get().kind().isEmpty()
        && !old.get().lines().isEmpty()
        && !ElfCheck.isPlainList(old.get())) {
      throw new CannotRunException(
          "will not overwrite "
              + file
              + ", which is not a baseline; delete it, or name another file");
    }
    String text = baselineText(old);
    if (settings.given().isOn(AbiSettings.SEMVER)
        || old.flatMap(AbiCheck::recordedVersion).isPresent()) {
      text = BaselineText.withRelease(text, settings.libraryVersion().text());
    }
    if (old.isPresent() && Text.read(file).equals(text)) {
      return false;
    }
    UserFile.write(file, text.getBytes(UTF_8));
    return true;
  }

  private BaselineText readText(Path file) {
    BaselineText text = BaselineText.read(file);
    String expected = kind == FileKind.JAR ? JarCheck.KIND : ElfCheck.KIND;
    String found =
        text.kind().orElseGet(() -> ElfCheck.isPlainList(text) ? ElfCheck.KIND : expected);
    if (!found.equals(expected)) {
      throw mismatch("a text baseline of the kind \"" + found + "\"");
    }
    return text;
  }

  private CannotRunException mismatch(String baselineKind) {
    return new CannotRunException(
        "the library %s is %s, but the baseline %s is %s"
            .formatted(settings.library(), kind.description(), settings.baseline(), baselineKind));
  }

  private static Setting<Boolean> switchFor(JarCheck.Promise promise) {
    return promise == JarCheck.Promise.SOURCE ? AbiSettings.SOURCE : AbiSettings.SERIALIZATION;
  }

  /** What a baseline that is replaced has recorded, the new one goes on recording. */
  private JarCheck jar(Optional<BaselineText> replaced) {
    return new JarCheck(
        settings.library(),
        settings.exclusions(),
        settings.classpath(),
        Stream.of(JarCheck.Promise.values())
            .filter(
                promise ->
                    settings.given().isOn(switchFor(promise))
                        || replaced.filter(promise::isRecordedIn).isPresent())
            .collect(Collectors.toSet()));
  }

  private ElfCheck elf() {
    return new ElfCheck(settings.library(), rules.get());
  }
}
