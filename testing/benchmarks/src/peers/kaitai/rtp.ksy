meta:
  id: rtp
  endian: be
  bit-endian: be
seq:
  - {id: version, type: b2}
  - {id: padded, type: b1}
  - {id: extended, type: b1}
  - {id: csrc_count, type: b4}
  - {id: marker, type: b1}
  - {id: payload_type, type: b7}
  - {id: sequence_number, type: u2}
  - {id: timestamp, type: u4}
  - {id: ssrc, type: u4}
  - {id: csrcs, size: csrc_count * 4}
  - {id: payload, size-eos: true}
