local n = tonumber(arg[1])
local function fill(step)
  local m = {}
  for i = 1, n do
    m[i] = {}
    for j = 1, n do m[i][j] = (i + j - 2) * step end
  end
  return m
end
local a, b, c = fill(0.5), fill(0.25), fill(0.0)
for i = 1, n do
  for j = 1, n do
    local sum = 0.0
    for k = 1, n do sum = sum + a[i][k] * b[k][j] end
    c[i][j] = sum
  end
end
print(string.format("%.15g", c[n][n]))
