meta:
  id: tetra
  endian: be
  bit-endian: be
seq:
  - {id: first, type: b1}
  - {id: framing, type: b1}
  - {id: stealing, type: b3}
  - {id: first_bad, type: b1}
  - {id: second_bad, type: b1}
  - {id: crypto_failed, type: b1}
  - {id: frame_number, type: b5}
  - {id: has_relevance, type: b1}
  - {id: relevance, type: b2}
  - {id: speech, size: 18}
