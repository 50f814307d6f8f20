local sevens, sub = 0, string.sub
for i = 1, tonumber(arg[1]) do
  local s = "item " .. i .. ";"
  for j = 1, #s do
    if sub(s, j, j) == "7" then sevens = sevens + 1 end
  end
end
print(sevens)
