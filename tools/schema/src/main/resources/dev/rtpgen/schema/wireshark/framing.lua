-- Divides bytes into fields. A part has its `stop` once it is whole, so that what came before a
-- fault can still be shown.
local Framing = {}
do
  local EMPTY = "its elements take no room, so it never ends"
  local NEGATIVE = "its length comes out below zero"
  local frame_struct, frame_part

  function Framing.bytes_text(count)
    return N.text(count) .. (count == 1 and " byte" or " bytes")
  end

  local function invalid(path, reason)
    error({ path = path, reason = "cannot be read: " .. reason })
  end

  local function need(s, name, index, at, bits, limit)
    if N.less(bits, 0) then
      invalid(s:path_of(name, index), NEGATIVE)
    elseif N.less(limit - at, bits) then
      local needed = N.add(N.div(bits, 8), math.ceil((N.mod(bits, 8) + at % 8) / 8))
      local present = math.max(0, math.floor(limit / 8) - math.floor(at / 8))
      error({
        path = s:path_of(name, index),
        reason = "needs " .. Framing.bytes_text(needed) .. ", but " .. N.text(present)
          .. (present == 1 and " is present" or " are present"),
      })
    end
  end

  local function leaf_bits(s, part, t, limit)
    if t.fixed then
      return t.fixed
    elseif t.kind == "align" then
      return (s.start - part.start) % (8 * t.bytes)
    elseif t.kind == "bytes" then
      return t.size and N.product(t.size(s), 8) or limit - part.start
    end
    local bits = t.width(s)
    if t.kind == "int" and not N.within(bits, { 0, 63 }) then
      invalid(s:path_of(part.field.name), "a width of " .. N.text(bits) .. " bits is not in 0..63")
    elseif not s.struct.packed and N.less(0, bits) and N.mod(bits, 8) ~= 0 then
      invalid(s:path_of(part.field.name), N.text(bits) .. " bits are not a whole number of bytes")
    end
    return bits
  end

  local function frame_leaf(s, part, limit)
    local t, data, at = part.type, s.packet.data, part.start
    local bits = leaf_bits(s, part, t, limit)
    need(s, part.field.name, nil, at, bits, limit)
    if t.little and t.little(s) then
      part.number = N.read(data:sub(at / 8 + 1, (at + bits) / 8):reverse(), 0, bits, t.signed)
    elseif t.kind == "int" or t.kind == "bool" then
      part.number = N.read(data, at, bits, t.signed)
    end
    return at + bits
  end

  local function frame_golomb(s, part, limit)
    for zeros = 0, 31 do
      if part.start + 2 * zeros >= limit then break end
      if N.read(s.packet.data, part.start + zeros, 1) == 1 then
        local code = N.read(s.packet.data, part.start + zeros, zeros + 1) - 1
        part.number = not part.type.signed and code or code % 2 == 1 and (code + 1) / 2 or 0 - code / 2
        return part.start + 2 * zeros + 1
      end
    end
    invalid(s:path_of(part.field.name), "the Exp-Golomb code is cut short or too long")
  end

  local function frame_nested(s, part, limit)
    local struct, arguments = types[part.type.name], {}
    for i, argument in ipairs(part.type.arguments) do
      arguments[struct.parameters[i].name] = argument(s, part.index)
    end
    part.inner = Instance.new(struct, arguments, s:path_of(part.name, part.index), part.start, s.packet)
    frame_struct(part.inner, limit)
    return s.struct.packed and part.inner.stop or part.start + 8 * part.inner:bytes()
  end

  -- The bits of each element, if they are known to be the same before any is read.
  local function stride_of(s, list, limit)
    local t = list.type.element
    if t.kind == "list" then
      local stride = N.product(t.count(s), leaf_bits(s, list, t.element, limit))
      if N.less(stride, 1) then invalid(s:path_of(list.field.name), stride == 0 and EMPTY or NEGATIVE) end
      return stride
    end
    return t.kind == "int" and leaf_bits(s, list, t, limit) or t.fixed
  end

  local function frame_list(s, list, limit)
    local t, at, name = list.type, list.start, list.field.name
    local element_name = list.index and name .. "[" .. N.text(list.index) .. "]" or name
    list.elements = {}
    local stride = stride_of(s, list, limit)

    local function add()
      local element = { field = list.field, name = element_name, type = t.element, index = #list.elements, start = at }
      list.elements[#list.elements + 1] = element
      frame_part(s, element, limit)
      at = element.stop
      return element
    end

    local function refuse_empty(element)
      if element.stop == element.start then invalid(s:path_of(name), EMPTY) end
    end

    if t.is_last then
      local element = add()
      while not t.is_last(s, element.index) do
        refuse_empty(element)
        element = add()
      end
    elseif t.term then
      local target, element = t.target(s), add()
      local total = t.term(s, element.index)
      while N.less(total, target) do
        refuse_empty(element)
        element = add()
        total = N.add(total, t.term(s, element.index))
      end
    elseif t.terminator then
      need(s, name, nil, at, 8, limit)
      while N.read(s.packet.data, at, 8) ~= t.terminator do
        refuse_empty(add())
        need(s, name, nil, at, 8, limit)
      end
      at = at + 8
    elseif t.count then
      local count = t.count(s)
      if (stride or 0) == 0 and N.less(limit - s.start, count) then
        invalid(s:path_of(name), N.text(count) .. " elements are more than the data has bits")
      end
      need(s, name, nil, at, N.product(count, stride or 0), limit)
      for _ = 1, count do add() end
    else
      if stride == 0 then invalid(s:path_of(name), EMPTY) end
      while at < limit do
        need(s, name, #list.elements, at, stride or 0, limit)
        refuse_empty(add())
      end
    end
    return at
  end

  local framers = { struct = frame_nested, list = frame_list, golomb = frame_golomb }

  function frame_part(s, part, limit)
    part.stop = (framers[part.type.kind] or frame_leaf)(s, part, limit)
  end

  local function begin(s, field, at)
    local part = { field = field, name = field.name, type = field.type, start = at }
    if not field.reserved then s.named[field.name] = part end
    return part
  end

  local function frame_field(s, field, at, limit)
    local part = begin(s, field, at)
    s.parts[#s.parts + 1] = part
    frame_part(s, part, limit)
    if field.meaningful and not field.meaningful(s) then
      part.absent = "not reported"
    elseif field.unavailable and field.unavailable == part.number then
      part.absent = "unavailable"
    elseif field.otherwise == "ignore" and field.allowed and not N.within(part.number, field.allowed) then
      part.absent = "ignored"
    end
    return part
  end

  local function leave_out(s, field, at)
    local part = begin(s, field, at)
    part.stop, part.absent = at, "not on the wire"
  end

  local function need_run(s, segment, at, limit)
    if N.less(limit - at, segment.bits) then
      for _, field in ipairs(segment.run) do
        need(s, field.name, nil, at + field.offset, field.type.fixed, limit)
      end
    end
  end

  -- Returns the limit, which a size field lowers.
  local function frame_run(s, segment, at, limit)
    need_run(s, segment, at, limit)
    for _, field in ipairs(segment.run) do
      local part = frame_field(s, field, at + field.offset, at + field.offset + field.type.fixed)
      if field.scale then
        local declared = N.product(N.max(0, N.add(N.mul(part.number, field.scale), field.bias)), 8)
        need(s, field.name, nil, s.start, declared, limit)
        limit = s.start + declared
        s.declared_end = limit
        need_run(s, segment, at, limit)
      end
    end
    return limit
  end

  -- Returns the limit that the trailer leaves, and the trailer if there is one.
  local function cut_trailer(s, field, at, limit)
    if field.when and not field.when(s) then
      leave_out(s, field, limit)
      return limit
    end
    need(s, field.name, nil, at, 8, limit)
    local bits = 8 * N.read(s.packet.data, limit - 8, 8)
    if bits == 0 then invalid(s:path_of(field.name), "its last byte must count itself, but is 0") end
    need(s, field.name, nil, at, bits, limit)
    local part = begin(s, field, limit - bits)
    part.stop, s.declared_end = limit, limit
    return limit - bits, part
  end

  -- Returns where the field ends.
  local function frame_variable(s, field, at, room)
    if (field.optional and at >= room) or (field.when and not field.when(s)) then
      leave_out(s, field, at)
      return at
    elseif not field.within then
      return frame_field(s, field, at, room).stop
    end
    local region = N.product(field.within(s), 8)
    need(s, field.name, nil, at, region, room)
    local part = frame_field(s, field, at, at + region)
    part.surplus, part.stop = math.floor((at + region - part.stop) / 8), at + region
    return part.stop
  end

  -- Returns nothing, or the fault that stopped it.
  function Framing.attempt(s, limit)
    local framed, fault = pcall(frame_struct, s, limit)
    if not framed and type(fault) ~= "table" then error(fault, 0) end
    return not framed and fault or nil
  end

  local function frame_member(s)
    local struct = s:claimant()
    if struct then
      s.claimed = Instance.new(struct, s.arguments, s.path, s.start, s.packet)
      s.member_fault = Framing.attempt(s.claimed, s.stop)
      s.member = not s.member_fault and s.claimed or nil
    end
  end

  function frame_struct(s, limit)
    s.limit = limit
    for _, parameter in ipairs(s.struct.parameters) do
      local value = s.arguments[parameter.name]
      if parameter.allowed and not N.within(value, parameter.allowed) then
        invalid(s:path_of(parameter.name),
          parameter.name .. " is " .. N.text(value) .. ", not in " .. parameter.allowed_text)
      end
    end
    local at, trailer = s.start, nil
    for _, segment in ipairs(s.struct.segments) do
      limit = frame_run(s, segment, at, limit)
      at = at + segment.bits
      if segment.cuts_trailer then limit, trailer = cut_trailer(s, s.struct.trailer, at, limit) end
      if segment.variable then
        at = frame_variable(s, segment.variable, at, math.max(at, limit - 8 * (segment.kept or 0)))
      end
    end
    s.parts[#s.parts + 1] = trailer
    s.stop = s.declared_end or at
    s.surplus = s.declared_end and math.floor((limit - at) / 8)
    frame_member(s)
  end
end
