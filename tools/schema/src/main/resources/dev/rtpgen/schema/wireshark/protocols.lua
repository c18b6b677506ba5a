-- Makes a Wireshark protocol of each format, and attaches it.
local Protocols = {}
do
  local by_encoding = DissectorTable.get("rtp_dyn_payload_type")
  local by_type = DissectorTable.get("rtp.pt")
  local by_extension_id = DissectorTable.get("rtp.ext.rfc5285.id")
  local markers, payload_types = Field.new("rtp.marker"), Field.new("rtp.p_type")
  local attached = {}

  local function new_preference(preference)
    -- Wireshark aborts at a title of more than 80 characters.
    local name, default, doc = preference.name:sub(1, 80), preference.default, preference.doc
    if preference.bool then
      return Pref.bool(name, default ~= 0, doc)
    elseif preference.text then
      return Pref.string(name, N.text(default), doc)
    elseif not preference.choices then
      return Pref.uint(name, default, doc)
    end
    local choices = default == 0 and { { 0, "left out", 0 } } or {}
    for i, word in ipairs(preference.choices) do choices[#choices + 1] = { i, word, i } end
    return Pref.enum(name, default, doc, choices, false)
  end

  -- The values of a protocol's preferences, put in a table by their names in the schema.
  function Protocols.values(proto, preferences, values)
    for _, preference in ipairs(preferences) do
      local value = proto.prefs[preference.key]
      if preference.bool then
        value = N.bit(value)
      elseif preference.text then
        value = value:find("^%-?%d+$") and N.add(Int64.new(value), 0) or preference.default
      end
      values[preference.name] = value
    end
    return values
  end

  local function add_violations(format, tree, violations)
    for _, violation in ipairs(violations) do
      local text = violation.message .. (violation.spec and " (" .. violation.spec .. ")" or "")
      local item = violation.subject.item or tree
      item:add_proto_expert_info(format.experts[violation.severity], text)
    end
  end

  -- The first layout whose condition holds for the preferences, and its arguments.
  local function choose_body(format, pinfo)
    local chosen = { arguments = Protocols.values(format.proto, format.parameters, {}) }
    -- A payload type can have values of its own, such as a static type's rate and channels.
    local numbers = { payload_types() }
    local own = format.payload_types[pinfo.match_uint] or #numbers > 0 and format.payload_types[numbers[#numbers].value]
    for name, value in pairs(own or {}) do chosen.arguments[name] = value end
    if not chosen.arguments.marker then
      local all = { markers() }
      chosen.arguments.marker = N.bit(#all > 0 and all[#all].value)
    end
    for _, body in ipairs(format.bodies) do
      if not body.when or body.when(chosen) then
        return body, body.arguments and body.arguments(chosen) or chosen.arguments
      end
    end
  end

  local function dissect(format, tvb, pinfo, tree)
    local item = tree:add(format.proto, tvb(0, tvb:len()))
    local body, arguments = choose_body(format, pinfo)
    if not body then
      item:append_text(#format.bodies == 0 and ": no layout is declared" or ": no layout applies under these preferences")
      return
    end
    local settings = format.shared_settings and format.shared_settings()
      or Protocols.values(format.proto, format.settings, {})
    local packet = { data = tvb:len() > 0 and tvb:raw(0, tvb:len()) or "", settings = settings }
    local root = Instance.new(types[body.type], arguments, "", 0, packet)
    local fault = Framing.attempt(root, 8 * #packet.data)

    if not format.member then
      local shown = root.member or root
      Display.add(item, body.scope.members[shown.struct] or body.scope, tvb, shown)
      if root.member then item:append_text(": " .. shown.struct.name) end
    elseif root.claimed then
      -- A block that is too short for its type is an error, and still shows what it has.
      Display.add(item, body.scope, tvb, root.claimed)
    end
    if tvb:len() < tvb:reported_len() then
      item:add_proto_expert_info(format.experts.cut)
    else
      add_violations(format, item, fault and { Checking.unframed(fault, root) } or Checking.violations(root))
    end
  end

  local function declare(format)
    local name, group, severity = format.filter, expert.group, expert.severity
    format.experts = {
      error = ProtoExpert.new(name .. ".expert.error", "Breaks the format", group.MALFORMED, severity.ERROR),
      warning = ProtoExpert.new(name .. ".expert.warning", "Departs from the format", group.PROTOCOL, severity.WARN),
      cut = ProtoExpert.new(name .. ".expert.cut", "Not checked: the capture has only its start", group.UNDECODED, severity.NOTE),
    }
    local declared, fields = {}, {}
    for kind in pairs(format.experts) do declared[name .. ".expert." .. kind] = true end
    local scopes = {}
    for _, body in ipairs(format.bodies) do
      local struct = types[format.member or body.type]
      local prefix = format.has_several_layouts and name .. "." .. struct.name or name
      scopes[struct] = scopes[struct] or Display.declare(struct, prefix, declared)
      body.scope = scopes[struct]
    end
    for i, field in ipairs(declared) do fields[i] = field end
    format.proto.fields = fields
    format.proto.experts = { format.experts.error, format.experts.warning, format.experts.cut }
    for _, preferences in ipairs({ format.extension, format.parameters, format.settings }) do
      for _, preference in ipairs(preferences) do format.proto.prefs[preference.key] = new_preference(preference) end
    end
  end

  -- Of two formats with one name or number, the first has it; the other is left to Decode As.
  local function attach(format, dissectors, key)
    if not attached[key] then
      attached[key] = true
      format.builtin = format.builtin or dissectors:get_dissector(key)
      dissectors:add(key, format.proto)
    end
  end

  -- Wireshark calls init before each pass over a capture, and so after a preference has changed.
  local function follow_extension_id(format)
    local id = 0
    function format.proto.init()
      if id ~= 0 then by_extension_id:remove(id, format.proto) end
      id = Protocols.values(format.proto, format.extension, {}).id
      if id > 255 then id = 0 end
      if id ~= 0 then by_extension_id:add(id, format.proto) end
    end
  end

  -- Returns false if another script has the protocol already.
  function Protocols.add(format)
    local created, proto = pcall(Proto, format.filter, format.title)
    if not created then return false end
    format.proto = proto
    declare(format)
    function proto.dissector(tvb, pinfo, tree)
      if format.builtin then pcall(format.builtin.call, format.builtin, tvb, pinfo, tree) end
      dissect(format, tvb, pinfo, tree)
      if not format.builtin then pinfo.cols.info:append(" [" .. format.name .. "]") end
      return tvb:len()
    end
    if #format.extension > 0 then
      follow_extension_id(format)
    elseif not format.member then
      if format.encoding then attach(format, by_encoding, format.encoding) end
      for number in pairs(format.payload_types) do attach(format, by_type, number) end
      by_type:add_for_decode_as(proto)
      if not format.encoding then DissectorTable.get("udp.port"):add_for_decode_as(proto) end
    end
    return true
  end
end
