/** Formats of a user, for the tests. */
@Schemas("own.rtpdl")
package dev.rtpgen.rtp.session.own;

import dev.rtpgen.core.Schemas;
