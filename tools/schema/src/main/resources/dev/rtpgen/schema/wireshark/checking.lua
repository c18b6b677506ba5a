-- Lists violations: fields in wire order, then surplus, then rules. Each has a severity, a message,
-- a spec reference, and the part or instance that it is about.
local Checking = {}
do
  local check

  local function report(found, subject, severity, message, spec)
    if severity ~= "ignore" then
      found[#found + 1] = { subject = subject, severity = severity, message = message, spec = spec }
    end
  end

  local function report_surplus(found, subject, count, spec)
    if count and count > 0 then
      local verb = count == 1 and "is" or "are"
      report(found, subject, "warning",
        Framing.bytes_text(count) .. " after the last field " .. verb .. " skipped", spec)
    end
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

  local function is_utf8(text)
    local at = 1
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

  local function is_zero(data, from, to)
    for at = from, to - 1, 32 do
      if N.read(data, at, math.min(32, to - at)) ~= 0 then return false end
    end
    return true
  end

  -- The severity and message of what is wrong with a field that holds no other.
  local function fault_of(s, part)
    local field, t, number = part.field, part.type, part.number
    if t.kind == "align" then
      if not is_zero(s.packet.data, part.start, part.stop) then
        return field.otherwise, "alignment padding is not zero"
      end
    elseif field.reserved then
      if number ~= field.reserved then
        local expected = field.reserved == 0 and "0" or "0x" .. N.hex(field.reserved)
        return field.otherwise, "reserved bits are 0x" .. N.hex(number) .. ", not " .. expected
      end
    elseif field.expected then
      local expected = field.expected(s)
      if number ~= expected then
        return "error", field.name .. " is " .. Checking.shown(t, number) .. ", but must be "
          .. Checking.shown(t, expected)
      end
    elseif part.absent == "not reported" then
      if number ~= 0 then
        return field.if_not_zero, field.name .. " is flagged as not reported, so must be 0, but is "
          .. Checking.shown(t, number)
      end
    elseif field.allowed and part.absent ~= "unavailable" and not N.within(number, field.allowed) then
      return field.otherwise == "error" and "error" or "warning",
        field.name .. " is " .. N.text(number) .. ", not in " .. field.allowed_text
    elseif t.text and not is_utf8(s.packet.data:sub(part.start / 8 + 1, part.stop / 8)) then
      return "warning", field.name .. " is not valid UTF-8"
    end
  end

  local function check_field(found, s, part)
    local severity, message = fault_of(s, part)
    if severity then report(found, part, severity, message, part.field.spec) end
    for _, piece in ipairs(part.elements or { part }) do
      if piece.inner then check(found, piece.inner) end
    end
    report_surplus(found, part, part.surplus, part.field.spec)
  end

  local function check_rule(found, s, rule)
    local subject = s.named[rule.subject or ""]
    for i = 0, (rule.loops and s:count(rule.subject) or 1) - 1 do
      if not rule.holds(s, i) then
        local about = rule.loops and subject.elements[i + 1] or subject or s
        report(found, about, rule.severity, rule.message(s, i), rule.spec)
      end
    end
  end

  function Checking.unframed(fault, subject)
    local path = subject.path == "" and fault.path or fault.path:sub(#subject.path + 2)
    return { subject = subject, severity = "error", message = path .. " " .. fault.reason }
  end

  function check(found, s)
    if s.member_fault then
      found[#found + 1] = Checking.unframed(s.member_fault, s)
    elseif s.member then
      check(found, s.member)
      report_surplus(found, s, s:bytes() - s.member:bytes())
    else
      for _, part in ipairs(s.parts) do check_field(found, s, part) end
      report_surplus(found, s, s.surplus, s.struct.spec)
      for _, rule in ipairs(s.struct.rules) do check_rule(found, s, rule) end
    end
  end

  -- The violations of a struct that should take all of the packet's bytes.
  function Checking.violations(s)
    local found = {}
    check(found, s)
    report_surplus(found, s, #s.packet.data - s:bytes())
    return found
  end
end
