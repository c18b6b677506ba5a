package dev.rtpgen.generator;

/** One Java file, in ASCII. */
public record GeneratedSource(String className, String text) {
  /** The file's path below a source folder. */
  public String path() {
    return className.replace('.', '/') + ".java";
  }
}
