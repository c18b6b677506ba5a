/**
 * Writes a Wireshark dissector in Lua: each layout as a table, after a fixed library (this
 * package's resources) that frames and checks as the interpreter does.
 */
@NullMarked
package dev.rtpgen.schema.wireshark;

import org.jspecify.annotations.NullMarked;
