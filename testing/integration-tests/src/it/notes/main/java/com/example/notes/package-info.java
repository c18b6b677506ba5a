@Schemas("notes.rtpdl")
package com.example.notes;

import dev.rtpgen.core.Schemas;
