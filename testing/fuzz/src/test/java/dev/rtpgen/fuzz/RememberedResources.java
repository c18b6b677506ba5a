package dev.rtpgen.fuzz;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Each session and command looks for services, and searching every jar would be half of a run. */
final class RememberedResources extends ClassLoader {
  private final Map<String, List<URL>> found = new ConcurrentHashMap<>();

  RememberedResources(ClassLoader parent) {
    super(parent);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    if (!found.containsKey(name)) {
      found.put(name, Collections.list(super.getResources(name)));
    }
    return Collections.enumeration(found.get(name));
  }
}
