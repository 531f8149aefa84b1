-- Counts the 5133 primes up to 50000, in floating point as the dialects do.
function divides(divisor, number)
  return number % divisor == 0
end
function prime(number)
  local divisor = 2.0
  while divisor * divisor <= number do
    if divides(divisor, number) then return 0 end
    divisor = divisor + 1
  end
  return 1
end
found = 0
for candidate = 2.0, 50000 do found = found + prime(candidate) end
print(found)
