-- What the `frame` function of a layout calls. Its positions count bytes, or in a packed struct bits.
-- A part has its `stop` once it is whole, so that what came before a fault can still be shown.
local Framing = {}

-- Variable-length integers. Each function gives the bits of the code at a bit, or -1, and its value.
local Codes = {}
do
  function Codes.ue(data, at, limit)
    for zeros = 0, 31 do
      if at + 2 * zeros >= limit then break end
      if N.read(data, at + zeros, 1) == 1 then return 2 * zeros + 1, N.read(data, at + zeros, zeros + 1) - 1 end
    end
    return -1
  end

  function Codes.se(data, at, limit)
    local bits, code = Codes.ue(data, at, limit)
    return bits, code and (code % 2 == 1 and (code + 1) / 2 or 0 - code / 2)
  end

  function Codes.leb128(data, at, limit)
    local value = 0
    for i = 0, math.min(7, math.floor((limit - at) / 8) - 1) do
      local byte = N.read(data, at + 8 * i, 8)
      value = N.add(value, N.shl(byte % 128, 7 * i))
      if byte < 128 then return 8 * (i + 1), value end
    end
    return -1
  end

  function Instance:code_bits(code, at, limit)
    return (code(self.packet.data, at * self.unit, limit * self.unit))
  end

  function Instance:byte_at(at)
    return N.read(self.packet.data, 8 * at, 8)
  end

  function Framing.bytes_text(count)
    return N.text(count) .. (count == 1 and " byte" or " bytes")
  end

  function Instance:refuse(name, reason)
    error({ path = self:path_of(name), reason = "cannot be read: " .. reason })
  end

  local function lacks_bits(s, name, index, at, bits, limit)
    if N.less(bits, 0) then s:refuse(name, "its length comes out below zero") end
    local needed = N.add(N.div(bits, 8), math.ceil((N.mod(bits, 8) + at % 8) / 8))
    local present = math.max(0, math.floor(limit / 8) - math.floor(at / 8))
    error({
      path = s:path_of(name, index),
      reason = "needs " .. Framing.bytes_text(needed) .. ", but " .. N.text(present)
        .. (present == 1 and " is present" or " are present"),
    })
  end

  function Instance:lacks_field(name, at, size, limit, index)
    lacks_bits(self, name, index, at * self.unit, N.product(size, self.unit), limit * self.unit)
  end

  function Instance:lacks_elements(name, at, stride, limit)
    local whole = N.div(limit - at, stride)
    self:lacks_field(name, at + N.mul(whole, stride), stride, limit, whole)
  end

  -- The fields are listed as name:bits.
  function Instance:lacks_run(fields, at, _, limit)
    at, limit = at * self.unit, limit * self.unit
    for name, bits in fields:gmatch("(%S+):(%d+)") do
      if at + tonumber(bits) > limit then lacks_bits(self, name, nil, at, tonumber(bits), limit) end
      at = at + tonumber(bits)
    end
  end

  local function frame_struct(s, limit)
    s.limit = limit
    s.last = s.struct.frame(s, s.named, s.first, math.floor(limit / s.unit))
    s.stop = s.last * s.unit
    local member = s:claimant()
    if member then
      s.claimed = Instance.new(member, s.arguments, s.path, s.start, s.packet)
      s.member_fault = Framing.attempt(s.claimed, s.stop)
      s.member = not s.member_fault and s.claimed or nil
    end
  end

  -- Returns nothing, or the fault that stopped it.
  function Framing.attempt(s, limit)
    local framed, fault = pcall(frame_struct, s, limit)
    if not framed and type(fault) ~= "table" then error(fault, 0) end
    return not framed and fault or nil
  end

  local function frame_nested(s, part, limit)
    local struct, arguments = types[part.type.name], {}
    for i, argument in ipairs(part.type.arguments) do arguments[struct.parameters[i]] = argument(s, part.index) end
    part.inner = Instance.new(struct, arguments, s:path_of(part.name, part.index), part.start, s.packet)
    frame_struct(part.inner, limit)
    part.stop = s.struct.packed and part.inner.stop or part.start + 8 * part.inner:bytes()
  end

  local function add_element(list)
    local last, t = list.elements[#list.elements], list.type.element
    local element = {
      field = list.field, type = t, index = #list.elements, start = last and last.stop or list.start,
      name = list.index and list.name .. "[" .. N.text(list.index) .. "]" or list.name,
      elements = t.element and {},
    }
    list.elements[#list.elements + 1] = element
    return element
  end

  -- Reads a part whose end is known. A list that was not walked has elements of one size.
  local function read(s, part, stop)
    local t, data, at = part.type, s.packet.data, part.start
    part.stop = stop
    if t.code then
      part.number = select(2, Codes[t.code](data, at, stop))
    elseif t.little and t.little(s) then
      part.number = N.read(data:sub(at / 8 + 1, stop / 8):reverse(), 0, stop - at, t.signed)
    elseif t.kind == "int" or t.kind == "bool" then
      part.number = N.read(data, at, stop - at, t.signed)
    elseif t.kind == "struct" and not part.inner then
      frame_nested(s, part, stop)
    elseif part.elements then
      for _ = #part.elements + 1, part.count do
        local element = add_element(part)
        element.count, element.width = part.columns, part.width
        read(s, element, element.start + (element.type.fixed or (element.count or 1) * (part.width or element.type.element.fixed)))
      end
    end
  end

  -- A field starts so many bits after a position.
  function Instance:open(part, base, bits)
    part.start, part.absent, part.elements = base * self.unit + bits, nil, part.type.element and {}
    return part
  end

  function Instance:close(part)
    read(self, part, part.start + (part.size and part.size * self.unit or part.type.fixed))
    part.absent = part.field.absent and part.field.absent(self, self.named)
  end

  -- Frames a nested struct, or a list's next one. Returns the position after it.
  function Instance:frame(part, limit)
    part = part.elements and add_element(part) or part
    frame_nested(self, part, limit * self.unit)
    return math.floor(part.stop / self.unit)
  end

  function Instance:element_ends(list, at)
    if list.type.element.kind ~= "struct" then read(self, add_element(list), at * self.unit) end
  end
end
