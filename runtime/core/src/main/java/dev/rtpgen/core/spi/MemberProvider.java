package dev.rtpgen.core.spi;

import java.util.List;

/** The union members of one generated package, found through {@code ServiceLoader}. */
public interface MemberProvider {
  /** The members. */
  List<Member<?>> members();
}
