/** The language server. {@link dev.rtpgen.schema.lsp.SchemaServer} is the way in. */
@NullMarked
package dev.rtpgen.schema.lsp;

import org.jspecify.annotations.NullMarked;
