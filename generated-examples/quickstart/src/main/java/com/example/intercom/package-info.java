@Schemas("intercom.rtpdl")
package com.example.intercom;

import dev.rtpgen.core.Schemas;
