/** The findings as text, JSON and an HTML page. */
@NullMarked
package dev.rtpgen.analysis.report;

import org.jspecify.annotations.NullMarked;
