@Schemas("recorder.rtpdl")
package org.example.recorder;

import dev.rtpgen.core.Schemas;
