/** Reference pages: built once as {@code Block}s, then written as Markdown or HTML. */
@NullMarked
package dev.rtpgen.schema.docs;

import org.jspecify.annotations.NullMarked;
