package dev.rtpgen.dsl.model;

/** A computed integer or boolean. Using it is the same as writing its expression there. */
public record Let(String name, Expr value, Doc doc, Position position) {}
