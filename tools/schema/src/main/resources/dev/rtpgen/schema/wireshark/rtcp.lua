-- Wireshark has no table for XR blocks and loses its place after some, so this runs after it,
-- frames each RTCP packet again, and hands every known member to its protocol.
local function watch_rtcp(packet_type, formats)
  local by_struct = {}

  local function settings()
    local values = {}
    for _, format in pairs(by_struct) do Protocols.values(format.proto, format.settings, values) end
    return values
  end

  for _, format in ipairs(formats) do
    format.shared_settings = settings
    if Protocols.add(format) then by_struct[types[format.member]] = format end
  end
  if next(by_struct) == nil then return end

  -- Named after a format, so that two generated scripts do not clash.
  local first = 1
  while not formats[first].proto do first = first + 1 end
  local finder = Proto(formats[first].filter .. "_finder", "RTCP search for " .. formats[first].title .. " and others")
  local versions, datagrams = Field.new("rtcp.version"), Field.new("udp.length")
  local encrypted = Field.new("srtcp.e")

  local function hand_over(s, action)
    local format = by_struct[s:claimant() or false]
    if format then
      action(format, s.start / 8, (s.stop or s.limit) / 8)
      return
    end
    for _, part in ipairs((s.claimed or s).parts) do
      for _, piece in ipairs(part.elements or { part }) do
        if piece.inner then hand_over(piece.inner, action) end
      end
    end
  end

  -- Where the UDP datagram around a packet ends, if there is one.
  local function datagram_end(version)
    local stop
    for _, length in ipairs({ datagrams() }) do
      local start = length.offset - 4
      if length.source == version.source and start < version.offset and version.offset < start + length.value then
        stop = start + length.value
      end
    end
    return stop
  end

  -- Returns the offset up to which the frame has been searched.
  local function search(version, pinfo, tree)
    local source, datagram = version.source, datagram_end(version)
    local size = math.min(datagram or source:len(), source:len()) - version.offset
    local packet, at = { data = source:raw(version.offset, size), settings = settings() }, 0
    repeat
      local s = Instance.new(types[packet_type], {}, "", at, packet)
      local fault = Framing.attempt(s, 8 * size)
      hand_over(s, function(format, from, to)
        Dissector.get(format.filter):call(source(version.offset + from, to - from):tvb(), pinfo, tree)
      end)
      at = fault and 8 * size or s.stop
    until not datagram or at >= 8 * size
    return version.offset + at / 8
  end

  function finder.dissector(_, pinfo, tree)
    local searched, source = 0, nil
    for _, version in ipairs(encrypted() and {} or { versions() }) do
      if version.offset >= searched or version.source ~= source then
        searched, source = search(version, pinfo, tree), version.source
      end
    end
    return 0
  end

  register_postdissector(finder)
end
