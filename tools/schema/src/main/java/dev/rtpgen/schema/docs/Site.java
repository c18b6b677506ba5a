package dev.rtpgen.schema.docs;

import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides what gets a page. An enum is shown with each struct that uses it, and an XR token with
 * each of its blocks; only one that would be shown nowhere has a page of its own.
 */
final class Site {
  private final Schema schema;
  private final Set<String> packages;
  private final Links links;
  private final IndexPage index;
  private final Map<String, Supplier<Page>> pages = new LinkedHashMap<>();

  Site(Schema schema, Set<String> packages) {
    this.schema = schema;
    this.packages = packages;
    Set<TypeRef> enumsShown =
        schema.structs().stream()
            .filter(struct -> isDocumented(struct.name()))
            .flatMap(StructSections::enumsOf)
            .collect(Collectors.toSet());
    List<Declaration> declarations =
        schema.declarations().stream()
            .filter(d -> isDocumented(d.name()) && !enumsShown.contains(d.name()))
            .sorted(Comparator.comparing(d -> d.name().toString()))
            .toList();
    List<SdpDeclaration> sdpDeclarations =
        sdpDeclarations()
            .filter(
                s ->
                    !(s instanceof AttributeDeclaration token
                        && token.blocks().stream().anyMatch(this::isDocumented)))
            .toList();
    links =
        new Links(
            Stream.concat(
                    sdpDeclarations.stream().map(SdpDeclaration::name),
                    declarations.stream().map(Declaration::name))
                .toList());
    index = new IndexPage(links);
    sdpDeclarations.forEach(this::addSdpDeclaration);
    declarations.forEach(this::addDeclaration);
  }

  /** By name. A page is made when it is asked for, so that only one need be in memory. */
  Map<String, Supplier<Page>> pages() {
    return pages;
  }

  Page index() {
    return index.page();
  }

  private boolean isDocumented(TypeRef name) {
    return packages.contains(name.packageName());
  }

  private Stream<SdpDeclaration> sdpDeclarations() {
    return schema.sdpDeclarations().stream()
        .filter(signal -> isDocumented(signal.name()))
        .sorted(Comparator.comparing(signal -> signal.name().toString()));
  }

  private void addSdpDeclaration(SdpDeclaration signal) {
    Text kind =
        signal instanceof PayloadDeclaration payload
            ? SdpSections.mediaTypes(payload)
            : Text.of("XR token");
    add(signal.name(), kind, signal.doc(), page -> fill(page, signal));
  }

  private void fill(Page page, SdpDeclaration signal) {
    if (!(signal instanceof PayloadDeclaration payload)) {
      page.heading(2, "SDP");
      new SdpSections(schema, links, page).addToken((AttributeDeclaration) signal);
      return;
    }
    page.comment(payload.doc());
    new SdpSections(schema, links, page).addPayload(payload);
    List<TypeRef> bodies =
        payload.bodies().stream().map(PayloadDeclaration.Body::struct).distinct().toList();
    if (bodies.size() == 1) {
      Struct body = schema.struct(bodies.get(0));
      page.heading(2, "Layout");
      page.comment(body.doc());
      new StructSections(schema, links, body).addTo(page);
    }
  }

  private void addDeclaration(Declaration declaration) {
    if (declaration instanceof Struct struct) {
      add(struct.name(), kind(struct), struct.doc(), page -> fill(page, struct));
    } else if (declaration instanceof EnumType type) {
      add(type.name(), Text.of("enum"), type.doc(), page -> StructSections.addEnum(page, type));
    }
  }

  private void fill(Page page, Struct struct) {
    page.comment(struct.doc());
    page.heading(2, "Layout");
    new StructSections(schema, links, struct).addTo(page);
    List<SdpDeclaration> sdpDeclarations =
        sdpDeclarations().filter(signal -> names(signal, struct.name())).toList();
    if (!sdpDeclarations.isEmpty()) {
      page.heading(2, "SDP");
    }
    for (SdpDeclaration signal : sdpDeclarations) {
      if (signal instanceof PayloadDeclaration payload) {
        page.paragraph(
            "It is a payload of ",
            SdpSections.mediaTypes(payload),
            "; see ",
            links.to(payload.name()),
            ".");
      } else {
        new SdpSections(schema, links, page).addToken((AttributeDeclaration) signal);
      }
    }
  }

  private static boolean names(SdpDeclaration signal, TypeRef struct) {
    return signal instanceof PayloadDeclaration payload
        ? payload.bodies().stream().anyMatch(body -> body.struct().equals(struct))
        : ((AttributeDeclaration) signal).blocks().contains(struct);
  }

  private Text kind(Struct struct) {
    return struct.membership() == null
        ? Text.of(struct.isUnion() ? "union" : "struct")
        : links.to(struct.membership().union());
  }

  private void add(TypeRef name, Text kind, Doc doc, Consumer<Page> contents) {
    pages.put(links.page(name), () -> page(name, doc, contents));
    index.add(name, kind, doc);
  }

  private static Page page(TypeRef name, Doc doc, Consumer<Page> contents) {
    Page page = new Page(name.name());
    page.paragraph(
        Text.code(name), doc.spec() == null ? "" : Text.of(" \u00b7 ", Links.toSpec(doc.spec())));
    contents.accept(page);
    return page;
  }
}
