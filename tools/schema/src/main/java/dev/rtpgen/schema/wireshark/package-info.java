/**
 * Writes a Wireshark dissector in Lua: each layout's plan as functions, after a fixed library (this
 * package's resources) that reads values and shows them.
 */
@NullMarked
package dev.rtpgen.schema.wireshark;

import org.jspecify.annotations.NullMarked;
