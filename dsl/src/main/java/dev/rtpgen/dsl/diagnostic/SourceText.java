package dev.rtpgen.dsl.diagnostic;

import java.util.List;

/** A schema file's text, with every line ending in LF. */
public final class SourceText {
  private final String name;
  private final String text;
  private final List<String> lines;

  public SourceText(String name, String text) {
    this.name = name;
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    this.text = unmarked.replace("\r\n", "\n").replace('\r', '\n');
    this.lines = this.text.lines().toList();
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The line of that number, from 1; empty beyond the last. */
  public String line(int number) {
    return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
  }
}
