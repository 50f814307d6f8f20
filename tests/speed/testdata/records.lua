local function build(depth)
  if depth == 0 then return nil end
  return {left = build(depth - 1), right = build(depth - 1)}
end
local function count(t)
  if t == nil then return 0 end
  return 1 + count(t.left) + count(t.right)
end
local kept, total = build(17), 0
for _ = 1, tonumber(arg[1]) do total = total + count(build(14)) end
print(total + count(kept))
