-- What the `check` function of a layout calls. A violation has a severity, a message, a spec
-- reference, and the part or instance that it is about.
local Checking = {}
do
  -- Joins strings, numbers and booleans.
  function Checking.text(pieces)
    for i, piece in ipairs(pieces) do
      pieces[i] = (type(piece) == "string" or type(piece) == "boolean") and tostring(piece) or N.text(piece)
    end
    return table.concat(pieces)
  end

  function Checking.skipped(count)
    return Framing.bytes_text(count) .. " after the last field " .. (count == 1 and "is" or "are") .. " skipped"
  end

  function Checking.shown(t, number)
    if t.kind == "bool" then return tostring(number ~= 0) end
    return t.fixed == 64 and not t.signed and tostring(N.unsigned(number)) or N.text(number)
  end

  -- The well-formed sequences of RFC 3629, section 4.
  local SEQUENCES = {
    "^[^\128-\255]+", "^[\194-\223][\128-\191]", "^\224[\160-\191][\128-\191]",
    "^[\225-\236\238\239][\128-\191][\128-\191]", "^\237[\128-\159][\128-\191]",
    "^\240[\144-\191][\128-\191][\128-\191]", "^[\241-\243][\128-\191][\128-\191][\128-\191]",
    "^\244[\128-\143][\128-\191][\128-\191]",
  }

  function Instance:is_utf8(from, size)
    local text, at = self.packet.data:sub(from + 1, from + size), 1
    while at <= #text do
      local last
      for _, sequence in ipairs(SEQUENCES) do
        last = last or select(2, text:find(sequence, at))
      end
      if not last then return false end
      at = last + 1
    end
    return true
  end

  function Instance:all_zero(from, size)
    local stop = (from + size) * self.unit
    for at = from * self.unit, stop - 1, 32 do
      if N.read(self.packet.data, at, math.min(32, stop - at)) ~= 0 then return false end
    end
    return true
  end

  function Checking.report(found, severity, subject, message, spec)
    found[#found + 1] = { subject = subject, severity = severity, message = message, spec = spec }
  end

  function Checking.unframed(fault, subject)
    local path = subject.path == "" and fault.path or fault.path:sub(#subject.path + 2)
    return { subject = subject, severity = "error", message = path .. " " .. fault.reason }
  end

  local function report_surplus(found, s, count)
    if count > 0 then Checking.report(found, "warning", s, Checking.skipped(count)) end
  end

  function Checking.add(found, s)
    if s.member_fault then
      found[#found + 1] = Checking.unframed(s.member_fault, s)
    elseif s.member then
      Checking.add(found, s.member)
      report_surplus(found, s, s:bytes() - s.member:bytes())
    else
      s.struct.check(s, s.named, found)
    end
  end

  -- The violations of a struct that should take all of the packet's bytes.
  function Checking.violations(s)
    local found = {}
    Checking.add(found, s)
    report_surplus(found, s, #s.packet.data - s:bytes())
    return found
  end
end
