// The kind check, on the metadata that each compiler really emits.
import { describe, expect, test } from 'vitest';
import { COMPILERS } from './support/compilers.js';
import { project, tsconfig } from './support/consumer.js';

/** A declared type and a value of it. */
const SOUND = {
  text: ['string', "'a'"],
  count: ['number', '0'],
  flag: ['boolean', 'false'],
  callback: ['() => void', '() => {}'],
  list: ['string[]', '[]'],
  readonlyList: ['readonly string[]', '[]'],
  tuple: ['[string, number]', "['a', 1]"],
  union: ['string | number', '1'],
  literals: ["'a' | 'b'", "'b'"],
  nullable: ['string | null', 'null'],
  optional: ['number | undefined', 'undefined'],
  numericEnum: ['Level', 'Level.High'],
  stringEnum: ['Colour', 'Colour.Red'],
  mixedEnum: ['Mixed', 'Mixed.Text'],
  shape: ['Shape', '{ area: 1 }'],
  callable: ['Callable', '() => 1'],
  fake: ['Database', '{ query: () => 1 }'],
  constructor_: ['typeof Database', 'Database'],
  branded: ['string & { brand?: 1 }', "'a'"],
  alias: ['Alias', "'a'"],
  generic: ['Array<string>', '[]'],
  template: ['`id-${string}`', "'id-1'"],
  big: ['bigint', '1n'],
};
const WRONG = {
  a: ['string', '1'],
  b: ['number', "'1'"],
  c: ['boolean', "'false'"],
  d: ['() => void', '{}'],
  e: ['string[]', "'a'"],
};

// Bun emits no metadata for a `declare` field.
const field = (compiler, name) => (compiler === 'Bun' ? `private ${name}!` : `declare private ${name}`);

const program = (compiler, fields, isLoaded) => `
  ${isLoaded ? "import 'reflect-metadata';" : ''}
  import { createApp, createConfig } from 'lazywire';
  enum Level { Low, High }
  enum Colour { Red = 'red' }
  enum Mixed { Count = 1, Text = 'text' }
  interface Shape { area: number }
  interface Callable { (): number }
  type Alias = string;
  class Database { query() { return 1; } }

  const app = createApp();
  const { inject } = app;
  app.configure(() => createConfig({ ${Object.entries(fields).map(([name, [, value]]) => `${name}: ${value}`)} }));
  class Service { ${Object.entries(fields)
    .map(([name, [type]]) => `@inject ${field(compiler, name)}: ${type};`)
    .join('\n')} }

  console.log(JSON.stringify(Object.fromEntries([...app.properties].map(([name, value]) => {
    try {
      return [name, Reflect.get(new Service(), name) === value];
    } catch (error) {
      return [name, (error as { code: string }).code];
    }
  }))));`;

const each = (fields, outcome) => Object.fromEntries(Object.keys(fields).map((name) => [name, outcome]));

describe.concurrent.each(['tsc 5.9', 'tsc 6', 'tsc 7', 'swc (2022-03)', 'Vite 8', 'Bun', 'Deno'])(
  '%s',
  (compiler) => {
    test.each([
      ['checks kinds with reflect-metadata, and raises no false alarm', true, 'TYPE_MISMATCH'],
      ['works without it', false, true],
    ])('%s', async (_, isLoaded, ofWrong) => {
      const options = { target: 'es2022', experimentalDecorators: true, emitDecoratorMetadata: true };
      const cwd = project(`metadata ${compiler} ${isLoaded}`, {
        'main.ts': program(compiler, { ...SOUND, ...WRONG }, isLoaded),
        'tsconfig.json': tsconfig(options),
      });
      const { stdout, stderr } = await COMPILERS[compiler]({ cwd, name: 'main', minify: false, options });
      expect(stdout, stderr).not.toBe('');
      expect(JSON.parse(stdout)).toEqual({ ...each(SOUND, true), ...each(WRONG, ofWrong) });
    });
  },
);
