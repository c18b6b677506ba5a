package dev.rtpgen.cli;

/**
 * Marks a picocli command that {@link Main} finds with {@link java.util.ServiceLoader}. It needs a
 * public constructor without parameters.
 */
public interface Subcommand {}
