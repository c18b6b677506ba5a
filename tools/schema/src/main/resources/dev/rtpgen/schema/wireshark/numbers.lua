-- The schema language's 64-bit integers. Lua 5.2 has only doubles, so a value is a Lua number while
-- it is below 2^53 in size and an Int64 beyond. No value has both forms, so == works.
local N = {}
do
  local EXACT = 2 ^ 53
  local LOWEST_EXACT, HIGHEST_EXACT = Int64.new(1 - EXACT), Int64.new(EXACT - 1)

  local function wide(a)
    return type(a) == "number" and Int64.new(a) or a
  end

  local function narrow(a)
    return LOWEST_EXACT <= a and a <= HIGHEST_EXACT and a:tonumber() or a
  end

  local function are_small(a, b)
    return type(a) == "number" and type(b) == "number"
  end

  local function wrapping(operation)
    return function(a, b)
      if are_small(a, b) then
        local result = operation(a, b)
        if -EXACT < result and result < EXACT then return result end
      end
      return narrow(operation(wide(a), wide(b)))
    end
  end

  N.add = wrapping(function(a, b) return a + b end)
  N.sub = wrapping(function(a, b) return a - b end)
  N.mul = wrapping(function(a, b) return a * b end)

  function N.less(a, b)
    if are_small(a, b) then return a < b end
    return wide(a) < wide(b)
  end

  function N.min(a, b) return N.less(b, a) and b or a end
  function N.max(a, b) return N.less(a, b) and b or a end

  -- Rounds down; by zero, gives 0.
  function N.div(a, b)
    if b == 0 then return 0 end
    if b == -1 then return N.sub(0, a) end
    local quotient = narrow(wide(a) / wide(b))
    local rounded_up = N.mul(quotient, b) ~= a and N.less(a, 0) ~= N.less(b, 0)
    return rounded_up and N.sub(quotient, 1) or quotient
  end

  function N.mod(a, b)
    if b == 0 then return 0 end
    -- Lua's own operator goes through a division, which is exact only for small numbers.
    if are_small(a, b) and math.abs(a) < 2 ^ 26 and math.abs(b) < 2 ^ 26 then return a % b end
    return N.sub(a, N.mul(N.div(a, b), b))
  end

  function N.band(a, b) return narrow(wide(a):band(wide(b))) end
  function N.bor(a, b) return narrow(wide(a):bor(wide(b))) end
  function N.bxor(a, b) return narrow(wide(a):bxor(wide(b))) end
  function N.shl(a, b) return narrow(wide(a):lshift(N.mod(b, 64))) end

  function N.shr(a, b)
    local count = N.mod(b, 64)
    if count == 63 then return N.less(a, 0) and -1 or 0 end
    return N.div(a, N.shl(1, count))
  end

  -- The number whose upper and lower 32 bits are given.
  function N.join(high, low) return N.add(N.mul(high, 2 ^ 32), low) end

  function N.bit(truth) return truth and 1 or 0 end

  -- Ranges are listed as low, high, low, high...
  function N.within(a, ranges)
    for i = 1, #ranges, 2 do
      if not N.less(a, ranges[i]) and not N.less(ranges[i + 1], a) then return true end
    end
    return false
  end

  function N.select(index, options)
    return type(index) == "number" and options[index + 1] or 0
  end

  -- Multiplies sizes: -1 if either is negative, and the largest integer if it would overflow.
  function N.product(a, b)
    if N.less(a, 0) or N.less(b, 0) then return -1 end
    local result = N.mul(a, b)
    if type(result) == "number" and are_small(a, b) and a * (b + 0.0) < EXACT then return result end
    return b ~= 0 and N.less(N.div(Int64.max(), b), a) and Int64.max() or result
  end

  N.signed = wide

  function N.unsigned(a)
    if type(a) == "number" and a >= 0 then return UInt64.new(a) end
    return UInt64.fromhex(wide(a):tohex())
  end

  function N.text(a) return tostring(wide(a)) end

  function N.hex(a) return (wide(a):tohex():gsub("^0+(.)", "%1")) end

  -- Up to 64 bits of a string, from any bit on.
  function N.read(data, at, bits, signed)
    if bits > 32 then
      return N.join(N.read(data, at, bits - 32, signed), N.read(data, at + bits - 32, 32))
    elseif bits == 0 then
      return 0
    end
    local value, last = 0, math.ceil((at + bits) / 8)
    for i = math.floor(at / 8) + 1, last do
      value = value * 256 + data:byte(i)
    end
    value = math.floor(value / 2 ^ (last * 8 - at - bits)) % 2 ^ bits
    return signed and value >= 2 ^ (bits - 1) and value - 2 ^ bits or value
  end
end
