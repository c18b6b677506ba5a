package dev.rtpgen.core;

import dev.rtpgen.core.spi.Member;
import dev.rtpgen.core.spi.MemberProvider;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Finds the union members that generated packages register. */
final class MemberDiscovery {
  private MemberDiscovery() {}

  /** The members of the given providers, and of those that a class or this thread can see. */
  static List<Member<?>> all(List<MemberProvider> given, Class<?> seenFrom) {
    Map<Class<?>, MemberProvider> providers = new LinkedHashMap<>();
    Consumer<MemberProvider> add = provider -> providers.putIfAbsent(provider.getClass(), provider);
    given.forEach(add);
    ServiceLoader.load(MemberProvider.class, seenFrom.getClassLoader()).forEach(add);
    if (Thread.currentThread().getContextClassLoader() != seenFrom.getClassLoader()) {
      ServiceLoader.load(MemberProvider.class).forEach(add);
    }
    List<Member<?>> members = new ArrayList<>();
    providers.values().forEach(provider -> members.addAll(provider.members()));
    return members;
  }
}
