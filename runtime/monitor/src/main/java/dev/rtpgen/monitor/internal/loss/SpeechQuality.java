package dev.rtpgen.monitor.internal.loss;

/**
 * An estimate of speech quality by the E-model.
 *
 * @param rFactor from 0 to 100, with the delay if that is known
 * @param mosLq the opinion score for listening, which leaves out delay
 * @param mosCq the opinion score for conversation, which follows from the R factor
 */
public record SpeechQuality(double rFactor, double mosLq, double mosCq) {}
