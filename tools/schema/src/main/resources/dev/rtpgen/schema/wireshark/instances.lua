-- The layouts and enums, by qualified name. They are filled in at the end of this file.
local types = {}

-- A struct found in bytes, and what expressions can ask of it. Its `parts` are its fields, and a
-- list's `elements` are parts too. Their `start` and `stop` are bits; an instance's `first`
-- and `last` are the same in its `unit`. A path is field names and list positions.
local Instance = {}
Instance.__index = Instance
do
  function Instance.new(struct, arguments, path, start, packet)
    local unit = struct.packed and 1 or 8
    local s = {
      struct = struct, arguments = arguments, path = path, start = start, packet = packet,
      unit = unit, first = math.floor(start / unit), parts = {}, named = {}, lets = {},
    }
    for i, field in ipairs(struct.fields) do
      s.parts[i] = { field = field, name = field.name, type = field.type, absent = "not on the wire" }
      s.named[field.key or field.name] = s.parts[i]
    end
    return setmetatable(s, Instance)
  end

  function Instance:path_of(name, index)
    local own = index and name .. "[" .. N.text(index) .. "]" or name
    return self.path == "" and own or self.path .. "." .. own
  end

  function Instance:bytes()
    return math.ceil((self.stop - self.start) / 8)
  end

  function Instance:let(name)
    for _, let in ipairs(self.struct.lets) do
      if let.name == name and not self.lets[name] then self.lets[name] = let.value(self) end
    end
    return self.lets[name]
  end

  function Instance:setting(name, default)
    return self.packet.settings[name] or default
  end

  -- An element of a list, or a byte of a string. A position that is no plain number is far beyond both.
  local function pick(owner, part, index)
    if type(index) ~= "number" or index < 0 or part.absent then return nil end
    if part.elements then return part.elements[index + 1] end
    local at = part.start + 8 * index
    return at < part.stop and { number = owner.packet.data:byte(at / 8 + 1) } or nil
  end

  -- The part at a path, or nil if it leads through something absent.
  local function find(owner, ...)
    local part
    for _, step in ipairs({ ... }) do
      if type(step) ~= "string" then
        part = pick(owner, part, step)
      elseif part and part.absent then
        return nil
      else
        owner = part and part.inner or owner
        part = owner.named[step] or { number = owner:let(step) }
      end
      if not part then return nil end
    end
    return part
  end

  function Instance:value(...)
    local part = find(self, ...)
    return part and not part.absent and part.number or 0
  end

  function Instance:count(...)
    local part = find(self, ...)
    return part and part.elements and #part.elements or 0
  end

  function Instance:size(...)
    local part = find(self, ...)
    return part and part.stop and math.floor((part.stop - part.start) / 8) or 0
  end

  function Instance:present(...)
    local part = find(self, ...)
    return part ~= nil and not part.absent
  end

  function Instance.sum(count, term)
    local total = 0
    for i = 0, count - 1 do total = N.add(total, term(i)) end
    return total
  end

  function Instance.any(count, test)
    for i = 0, count - 1 do
      if test(i) then return true end
    end
    return false
  end

  function Instance.all(count, test)
    return not Instance.any(count, function(i) return not test(i) end)
  end

  -- The member that claims this instance of a union, as far as it has been read.
  function Instance:claimant()
    for _, member in ipairs(self.struct.members or {}) do
      local claims = true
      for _, selector in ipairs(member.selectors) do
        local part = self.named[selector.name]
        local value = part and part.number or self.arguments[selector.name]
        local changed = selector.setting and self:setting(selector.setting)
        claims = claims and value and N.within(value, changed and { changed, changed } or selector.values)
      end
      if claims then return types[member.type] end
    end
  end
end
