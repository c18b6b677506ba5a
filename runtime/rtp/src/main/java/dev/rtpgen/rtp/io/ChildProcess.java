package dev.rtpgen.rtp.io;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** Another program, with the threads that serve its pipes and the last of its complaints. */
final class ChildProcess {
  private static final int KEPT_ERROR_CHARS = 600;
  private static final int PATIENCE_SECONDS = 10;

  /**
   * Ways to start a program in a process group of its own; macOS has only the last two. Each passes
   * the arguments on as they are.
   */
  private static final List<List<String>> GROUP_STARTERS =
      List.of(
          List.of("/usr/bin/setsid", "--"),
          List.of("/usr/bin/perl", "-e", "setpgrp; exec {$ARGV[0]} @ARGV or die $!", "--"),
          List.of("/bin/bash", "-c", "set -m; \"$@\" & trap '' INT; wait $!", "bash"));

  final String name;
  final OutputStream input;
  final InputStream output;
  private final Process process;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final Thread errorReader;
  private volatile String errors = "";

  private ChildProcess(String name, Process process) {
    this.name = name;
    this.process = process;
    input = process.getOutputStream();
    output = process.getInputStream();
    errorReader = run("errors", this::keepErrors);
  }

  /** If the program cannot be started, its partner is closed. */
  static ChildProcess start(List<String> command, Closeable partner) throws IOException {
    if (command.isEmpty()) {
      partner.close();
      throw new IllegalArgumentException("the command is empty");
    }
    String program = command.get(0);
    List<String> arguments = new ArrayList<>(command);
    // Ctrl-C reaches a terminal's whole process group, and would cut the codec off before it has
    // had the end of the stream. In a group of its own, it ends when its pipes close.
    GROUP_STARTERS.stream()
        .filter(starter -> isInstalled(starter.get(0)) && isInstalled(program))
        .findFirst()
        .ifPresent(starter -> arguments.addAll(0, starter));
    try {
      return new ChildProcess(program, new ProcessBuilder(arguments).start());
    } catch (IOException e) {
      partner.close();
      String reason =
          isInstalled(program) ? e.getMessage() : "it is not installed, or not on the PATH";
      throw new IOException("cannot run " + program + ": " + reason, e);
    }
  }

  private static boolean isInstalled(String program) {
    String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
    return Arrays.stream(folders)
        .map(
            folder ->
                program.contains(File.separator) ? new File(program) : new File(folder, program))
        .anyMatch(file -> file.isFile() && file.canExecute());
  }

  private void keepErrors() {
    byte[] chunk = new byte[KEPT_ERROR_CHARS];
    try (InputStream stream = process.getErrorStream()) {
      for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
        String all = errors + new String(chunk, 0, count, Charset.defaultCharset());
        errors = all.substring(Math.max(0, all.length() - KEPT_ERROR_CHARS));
      }
    } catch (IOException closedWithTheProcess) {
      // What it said until then is kept.
    }
  }

  /** Starts a thread that {@link #stop} waits for. */
  Thread run(String pipe, Runnable task) {
    Thread thread = new Thread(task, "rtpgen " + pipe + " of " + name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
    return thread;
  }

  /** Waits for the program to end, and fails unless it ended well. */
  void awaitSuccess() throws IOException {
    try {
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new IOException(
            name + " did not end within " + PATIENCE_SECONDS + " s of its stream");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for " + name);
    }
    if (process.exitValue() != 0) {
      await(errorReader);
      String said = errors.strip().replaceAll("\\s*\\R\\s*", "; ");
      String exit = name + " exited with status " + process.exitValue();
      throw new IOException(said.isEmpty() ? exit : exit + ": " + said);
    }
  }

  /** Waits for a thread that is about to end, and says whether it did. */
  static boolean await(Thread thread) {
    try {
      thread.join(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  /** Ends the program and its children, which ends every read and write on its pipes. */
  void kill() {
    List<ProcessHandle> children = process.descendants().toList();
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  /** Ends the program and its threads, and closes its pipes. */
  void stop() {
    kill();
    threads.forEach(Thread::interrupt);
    threads.forEach(ChildProcess::await);
    process.destroyForcibly();
    try {
      process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
