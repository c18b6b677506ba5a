package dev.rtpgen.core.spi;

import java.util.List;

/**
 * Describes a union to the code that finds its members.
 *
 * @param <T> the interface that the members' values implement
 * @param type that interface
 * @param selectors the names of the fields and parameters by which members can be chosen
 * @param ownMembers the members of the union's own package, which need no discovery
 */
public record Union<T>(Class<T> type, List<String> selectors, MemberProvider ownMembers) {}
