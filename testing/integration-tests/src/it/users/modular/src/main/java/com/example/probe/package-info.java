@Schemas("probe.rtpdl")
package com.example.probe;

import dev.rtpgen.core.Schemas;
