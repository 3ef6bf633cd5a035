// npm run example NAME [ARGUMENT…]
import { readdirSync } from 'node:fs';
import { register } from 'tsx/esm/api';

const folders = readdirSync(import.meta.dirname, { withFileTypes: true });
const names = folders.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
const [name] = process.argv.splice(2, 1);

if (names.includes(name)) {
  register();
  await import(`./${name}/main.ts`);
} else {
  console.error(`Name an example: npm run example ${names.join(' | ')}`);
  process.exitCode = 1;
}
