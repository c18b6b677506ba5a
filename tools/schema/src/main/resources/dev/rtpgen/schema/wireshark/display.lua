-- Wireshark's fields, and the tree made of them. A field's filter name is its path from the
-- protocol, without list positions; a union's member adds its own name to the path.
local Display = {}
do
  local function is_wide(t)
    return not t.fixed or t.fixed > 32
  end

  local function new_field(t, filter, name, doc)
    if t.kind == "bool" then
      return ProtoField.bool(filter, name, base.NONE, nil, 0, doc)
    elseif t.kind == "int" then
      local create = ProtoField[(t.signed and "int" or "uint") .. (is_wide(t) and "64" or "32")]
      return create(filter, name, base.DEC, t.enum and types[t.enum].names, 0, doc)
    elseif t.kind == "struct" then
      return ProtoField.none(filter, name, doc)
    elseif t.text then
      return ProtoField.string(filter, name, base.UNICODE, doc)
    end
    return ProtoField.bytes(filter, name, base.NONE, doc)
  end

  -- Not a table indexed by a comparison, which Lua 5.4.7 miscompiles.
  local function type_of(let)
    return let.bool and { kind = "bool" } or { kind = "int", signed = true }
  end

  -- Adds a struct's fields to a list. Returns them by name, with those of nested structs.
  function Display.declare(struct, prefix, declared)
    local scope = { fields = {}, inner = {}, members = {} }
    local function declare(t, name, doc)
      local filter = prefix .. "." .. name
      while declared[filter] do filter = filter .. "_" end
      declared[filter] = true
      scope.fields[name] = new_field(t, filter, name, doc)
      declared[#declared + 1] = scope.fields[name]
      if t.kind == "struct" then scope.inner[name] = Display.declare(types[t.name], filter, declared) end
    end
    for _, field in ipairs(struct.fields) do
      local t = field.type
      while t.element do t = t.element end
      if not field.reserved then declare(t, field.name, field.doc) end
    end
    for _, let in ipairs(struct.lets) do declare(type_of(let), let.name, let.doc) end
    for _, member in ipairs(struct.members or {}) do
      local layout = types[member.type]
      scope.members[layout] = Display.declare(layout, prefix .. "." .. layout.name, declared)
    end
    return scope
  end

  local function range_of(tvb, start, stop)
    local first = math.floor(start / 8)
    return tvb(first, stop == start and 0 or math.ceil(stop / 8) - first)
  end

  local function add_number(tree, field, range, t, number)
    if t.kind ~= "bool" and is_wide(t) then
      number = t.signed and N.signed(number) or N.unsigned(number)
    end
    return tree:add(field, range, number)
  end

  -- Bits are given left-aligned, so they can take a byte less than they touch.
  local function add_bits(tree, field, tvb, data, part)
    local bytes = {}
    for at = part.start, part.stop - 1, 8 do
      local bits = math.min(8, part.stop - at)
      bytes[#bytes + 1] = string.char(N.read(data, at, bits) * 2 ^ (8 - bits))
    end
    return tree:add(field, tvb(math.floor(part.start / 8), #bytes), table.concat(bytes))
  end

  local function add_leaf(tree, field, tvb, s, part)
    local t, range = part.type, range_of(tvb, part.start, part.stop)
    if part.field.reserved then
      return tree:add(range, part.name .. (part.number and ": 0x" .. N.hex(part.number) or ""))
    elseif part.absent then
      return tree:add(range, part.name .. ": " .. part.absent .. " (" .. Checking.shown(t, part.number) .. ")")
    elseif part.number then
      local item, unit = add_number(tree, field, range, t, part.number), part.field.unit
      return unit and item:append_text((unit:find("^%d") and " x " or " ") .. unit) or item
    elseif part.start == part.stop then
      return tree:add(field, range, ""):set_text(part.name .. ": (empty)")
    elseif t.kind == "bits" then
      return add_bits(tree, field, tvb, s.packet.data, part)
    elseif t.text then
      return (tree:add_packet_field(field, range, ENC_UTF_8))
    end
    return tree:add(field, range)
  end

  local function add_part(tree, scope, tvb, s, part)
    local name = part.field.name
    local label = part.index and part.name .. "[" .. N.text(part.index) .. "]" or name
    if not part.start then
      return
    elseif part.elements then
      local count = #part.elements
      part.item = tree:add(range_of(tvb, part.start, part.stop or part.start),
        label .. ": " .. count .. (count == 1 and " element" or " elements"))
      for _, element in ipairs(part.elements) do add_part(part.item, scope, tvb, s, element) end
    elseif part.inner then
      local inner, inner_scope = part.inner.member or part.inner, scope.inner[name]
      part.item = tree:add(scope.fields[name], range_of(tvb, part.start, part.stop or part.start))
      part.item:set_text(label .. ": " .. (inner.struct.members and "Unknown" or inner.struct.name))
      part.inner.item = part.item
      Display.add(part.item, inner_scope.members[inner.struct] or inner_scope, tvb, inner)
    elseif part.stop and not (part.type.kind == "align" and part.stop == part.start) then
      part.item = add_leaf(tree, scope.fields[name], tvb, s, part)
    end
  end

  -- Shows the fields of a struct, as far as it could be framed.
  function Display.add(tree, scope, tvb, s)
    s.item = tree
    for _, part in ipairs(s.parts) do add_part(tree, scope, tvb, s, part) end
    for _, let in ipairs(s.stop and s.struct.lets or {}) do
      local range, t = range_of(tvb, s.start, s.stop), type_of(let)
      add_number(tree, scope.fields[let.name], range, t, s:let(let.name)):set_generated()
    end
  end
end
