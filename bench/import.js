// Prints the nanoseconds that a new process takes to import the given modules.
const began = performance.now();
for (const module of process.argv.slice(2)) await import(module);
console.log(JSON.stringify({ import: (performance.now() - began) * 1e6 }));
