package io.github.dgrun.maven;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.model.Build;
import org.apache.maven.model.Model;
import org.apache.maven.project.MavenProject;
import org.apache.maven.repository.internal.MavenWorkspaceReader;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.jspecify.annotations.Nullable;

/**
 * Answers Maven's resolver with what a revision's modules have built. It answers for a module that
 * was not built too, or the resolver would take whatever was last installed under its name.
 *
 * @param current the working tree's module
 */
record RevisionModules(List<MavenProject> modules, MavenProject current)
    implements MavenWorkspaceReader {
  private static final WorkspaceRepository REPOSITORY = new WorkspaceRepository("revision");

  /** The file into which a module is packaged. */
  static File archive(MavenProject module, String classifier, String extension) {
    Build places = module.getBuild();
    return new File(
        places.getDirectory(),
        places.getFinalName() + (classifier.isEmpty() ? "" : "-" + classifier) + "." + extension);
  }

  @Override
  public WorkspaceRepository getRepository() {
    return REPOSITORY;
  }

  @Override
  public @Nullable File findArtifact(Artifact artifact) {
    return module(artifact).map(module -> output(module, artifact)).orElse(null);
  }

  @Override
  public @Nullable Model findModel(Artifact artifact) {
    return module(artifact).map(MavenProject::getModel).orElse(null);
  }

  @Override
  public List<String> findVersions(Artifact artifact) {
    return namesakes(artifact).map(MavenProject::getVersion).toList();
  }

  /** The siblings' files on a module's class path, but for those that have no sources to build. */
  List<Path> outputsNeededBy(MavenProject user) {
    return user.getArtifacts().stream()
        .map(RepositoryUtils::toArtifact)
        .filter(artifact -> module(artifact).filter(RevisionModules::hasSources).isPresent())
        .map(artifact -> artifact.getFile().toPath())
        .toList();
  }

  private static boolean hasSources(MavenProject module) {
    return new File(module.getBuild().getSourceDirectory()).getParentFile().exists();
  }

  private Stream<MavenProject> namesakes(Artifact artifact) {
    return modules.stream()
        .filter(module -> module.getGroupId().equals(artifact.getGroupId()))
        .filter(module -> module.getArtifactId().equals(artifact.getArtifactId()));
  }

  private Optional<MavenProject> module(Artifact artifact) {
    return namesakes(artifact)
        .filter(module -> module.getVersion().equals(artifact.getBaseVersion()))
        .findFirst();
  }

  private File output(MavenProject module, Artifact artifact) {
    if (artifact.getExtension().equals("pom")) {
      return module.getFile();
    }
    File archive = archive(module, artifact.getClassifier(), artifact.getExtension());
    File classes =
        switch (artifact.getClassifier()) {
          case "" -> new File(module.getBuild().getOutputDirectory());
          case "tests" -> new File(module.getBuild().getTestOutputDirectory());
          default -> archive;
        };
    return archive.exists() && !(classes.exists() && isFolderNow(artifact)) ? archive : classes;
  }

  /** Classes load at another speed from a jar, so both sides take the same form if they can. */
  private boolean isFolderNow(Artifact artifact) {
    return current.getArtifacts().stream()
        .filter(own -> own.getArtifactId().equals(artifact.getArtifactId()))
        .anyMatch(own -> own.getFile() != null && own.getFile().isDirectory());
  }
}
