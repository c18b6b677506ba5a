/**
 * Media files that players open. {@link MediaReaders} opens one to be sent, {@link MediaWriters}
 * one to be received into, and {@link MediaRecorder} writes one from packets, without a session.
 */
@NullMarked
package dev.rtpgen.formats.files;

import org.jspecify.annotations.NullMarked;
