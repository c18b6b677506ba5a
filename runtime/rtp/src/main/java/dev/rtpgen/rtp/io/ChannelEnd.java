package dev.rtpgen.rtp.io;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the sources and sinks over a file, FIFO or device node share. A FIFO is opened at its first
 * use, since that waits for the other end. So is a new file, so that a session that never starts
 * leaves none behind.
 */
abstract class ChannelEnd implements Closeable {
  private enum Kind {
    FILE,
    FIFO,
    DEVICE,
    STREAM
  }

  private static final int FILE_TYPE_BITS = 0xf000;
  private static final int FIFO_TYPE = 0x1000;

  /** The plain files that this process's sources and sinks are using. */
  private static final Set<ChannelEnd> IN_USE = Collections.newSetFromMap(new WeakHashMap<>());

  private final String name;
  private final @Nullable Path path;
  private final Kind kind;
  private final boolean writes;
  private volatile @Nullable FileChannel channel;
  private boolean opening;
  private boolean closed;

  ChannelEnd(String name, FileChannel open) {
    this.name = name;
    path = null;
    kind = Kind.STREAM;
    writes = false;
    channel = open;
  }

  ChannelEnd(Path path, boolean writes) throws IOException {
    name = path.toString();
    this.path = path;
    kind = kindOf(path);
    this.writes = writes;
    if (writes) {
      requireSoleUse();
    }
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      // Creating a plain file in place of an absent device would hide the fault.
      if (writes
          && Path.of("/dev").equals(path.toAbsolutePath().getParent())
          && !Files.exists(path)) {
        throw new IOException("no such device");
      }
      if (writes && !Files.exists(path)) {
        tryCreating(path);
      } else if (kind != Kind.FIFO) {
        channel = open(path);
      } else if (!(writes ? Files.isWritable(path) : Files.isReadable(path))) {
        throw new AccessDeniedException(path.toString());
      }
    } catch (IOException e) {
      throw new IOException("cannot " + (writes ? "write " : "read ") + path + ": " + reason(e), e);
    }
    if (isPlainFile()) {
      synchronized (IN_USE) {
        IN_USE.add(this);
      }
    }
  }

  /** Fails if emptying this file would destroy what another source or sink is using. */
  final void requireSoleUse() throws IOException {
    synchronized (IN_USE) {
      for (ChannelEnd other : IN_USE) {
        if (other != this && isSameFile(path, other.path)) {
          String use = other.writes ? "another output" : "an input";
          throw new IOException("cannot write " + name + ": it is also " + use + ", " + other.name);
        }
      }
    }
  }

  private static boolean isSameFile(@Nullable Path one, @Nullable Path other) {
    try {
      return one != null && other != null && Files.isSameFile(one, other);
    } catch (IOException oneIsNotThere) {
      return false;
    }
  }

  /** The file has been read to its end or closed, and may be written again. */
  void release() {
    synchronized (IN_USE) {
      IN_USE.remove(this);
    }
  }

  boolean holdsOlderData() throws IOException {
    return path != null && Files.exists(path) && Files.size(path) > 0;
  }

  private static void tryCreating(Path path) throws IOException {
    try {
      Files.delete(Files.createFile(path));
    } catch (FileAlreadyExistsException linkToNewFile) {
      // Only opening it would tell, and that would make the file.
    }
  }

  private static Kind kindOf(Path path) {
    if (Files.isRegularFile(path) || !Files.exists(path)) {
      return Kind.FILE;
    }
    try {
      int mode = (Integer) Files.getAttribute(path, "unix:mode");
      return (mode & FILE_TYPE_BITS) == FIFO_TYPE ? Kind.FIFO : Kind.DEVICE;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      return Kind.DEVICE;
    }
  }

  private FileChannel open(Path at) throws IOException {
    return writes ? FileChannel.open(at, WRITE, CREATE) : FileChannel.open(at, READ);
  }

  /** The channel, after waiting for a FIFO's other end. */
  FileChannel channel() throws IOException {
    FileChannel open = channel;
    if (open != null) {
      return open;
    }
    synchronized (this) {
      if (closed || path == null) {
        throw new ClosedChannelException();
      }
      opening = true;
    }
    try {
      open = open(path);
      channel = open;
      return open;
    } finally {
      synchronized (this) {
        opening = false;
        notifyAll();
      }
    }
  }

  public String name() {
    return name;
  }

  public boolean mayBlock() {
    return !isPlainFile();
  }

  final boolean isPlainFile() {
    return kind == Kind.FILE;
  }

  /** Whether this is a device whose node has gone. */
  boolean unplugged() {
    return kind == Kind.DEVICE && path != null && !Files.exists(path);
  }

  /** The failure of a read or write, in words that name the place and the likely cause. */
  IOException failure(String verb, IOException cause) {
    String reason = reason(cause);
    if (reason.contains("No space left")) {
      reason = "the disk is full (" + reason + ")";
    } else if (reason.contains("Broken pipe")) {
      reason = "its reader has gone (" + reason + ")";
    } else if (kind == Kind.DEVICE) {
      reason += "; was the device unplugged?";
    }
    return new IOException("cannot " + verb + " " + name + ": " + reason, cause);
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file, folder or device";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    release();
    if (opening && path != null) {
      releaseOpener(path);
    }
    FileChannel open = channel;
    if (open != null) {
      open.close();
    }
  }

  /** Nothing interrupts the opening of a FIFO, but being its other end for a moment ends it. */
  private synchronized void releaseOpener(Path fifo) throws IOException {
    FileChannel bothEnds = FileChannel.open(fifo, READ, WRITE);
    try {
      for (int tries = 0; opening && tries < 20; tries++) {
        wait(100);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      bothEnds.close();
    }
  }
}
