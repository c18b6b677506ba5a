@Schemas("pair.rtpdl")
package com.example.parser;

import dev.rtpgen.core.Schemas;
