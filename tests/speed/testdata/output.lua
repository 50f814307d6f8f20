local write = io.write
for i = 1, tonumber(arg[1]) do write(i, " bottles\n") end
