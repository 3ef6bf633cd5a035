// A function cannot be sent to a worker, so both flavours look it up here by name.

/** The number of primes below `limit`, the slow way. */
function countPrimes(limit) {
  if (!Number.isInteger(limit)) throw new RangeError(`${limit} is not a whole number.`);
  let count = 0;
  for (let number = 2; number < limit; number++) {
    let divisor = 2;
    while (divisor * divisor <= number && number % divisor) divisor++;
    if (divisor * divisor > number) count++;
  }
  return count;
}

const functions = { countPrimes };

export default function mapChunk({ name, items }) {
  return items.map((item) => functions[name](item));
}
