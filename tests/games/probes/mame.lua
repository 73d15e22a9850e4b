-- Prints which inputs of the emulated machine are active, and where its analog ones stand.
local at_rest, frame = {}, 0

-- The MTX's joysticks are part of its keyboard, so this scans that as the computer's own program does.
local function scan_mtx(words)
  local bus = (manager.machine.devices[":maincpu"] or manager.machine.devices[":z80"]).spaces["io"]
  for drive = 0, 7 do
    bus:write_u8(5, 0xFF ~ (1 << drive))
    local sensed = bus:read_u8(5) | (bus:read_u8(6) & 3) << 8
    for sense = 0, 9 do
      if sensed & (1 << sense) == 0 then table.insert(words, "DR" .. drive .. "-KB" .. sense) end
    end
  end
end

local function list_inputs(words)
  for tag, port in pairs(manager.machine.ioport.ports) do
    local value = port:read()
    at_rest[tag] = at_rest[tag] or value
    for _, field in pairs(port.fields) do
      local name = manager.machine.ioport:input_type_to_token(field.type, field.player)
      if field.is_analog then
        table.insert(words, name .. "=" .. (value & field.mask))
      elseif (value ~ at_rest[tag]) & field.mask ~= 0 and field.type_class == "controller" or name:find("^COIN") and value & field.mask == 0 then
        table.insert(words, name)
      end
    end
  end
end

emu.register_frame_done(function()
  frame = frame + 1
  if frame < 5 then return end
  local words = {}
  if emu.romname() == "mtx512" then scan_mtx(words) else list_inputs(words) end
  print("seen: " .. table.concat(words, " "))
  io.stdout:flush()
end)
