// The docs' snippets compile, and their links lead somewhere. The toolchain suite runs the README's snippets.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { succeed } from '../support/processes.js';
import { snippets } from '../support/snippets.js';
import { compileErrors } from '../support/typescript.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const typeScript = (page) => Object.entries(snippets(page)).filter(([name]) => name.endsWith('.ts'));

// A page may build on the README's files, or replace them with its own.
test.each(PAGES.filter((page) => typeScript(page).length))('the snippets of %s compile', (page) => {
  const own = Object.fromEntries(typeScript(page));
  const { 'app.ts': app, 'screen.ts': screen } = snippets('README.md');
  const files = 'app.ts' in own ? own : { 'app.ts': app, 'screen.ts': screen, ...own };
  expect(compileErrors(files, { types: ['node'] })).toEqual([]);
});

describe.each(PAGES)('%s', (page) => {
  test('its links lead to a file, and to a heading in it', () => {
    const text = readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');
    const broken = [...text.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

function anchors(page) {
  const headings = readFileSync(page, 'utf8').match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('docs/errors.md has a row for every code, and no other', () => {
  const codes = readFileSync('src/errors.ts', 'utf8').match(/(?<=\| ')\w+/g);
  expect(readFileSync('docs/errors.md', 'utf8').match(/(?<=^\| `)[A-Z_]+(?=`)/gm)).toEqual(codes);
});

test('the schema in docs/flavours.md reads "false" as false, and refuses a blank number', async () => {
  const probe =
    "try { console.log(JSON.stringify(config.get('settings'))); } catch (error) { console.log(error.code); }";
  const source =
    snippets('docs/flavours.md')['production.ts'].replace('export default', 'const config =') + probe;
  const args = ['--input-type=module', '--eval', transformSync(source, { loader: 'ts' }).code];
  const read = async (env) => (await succeed(process.execPath, args, { env })).stdout.trim();
  expect(await read({ PORT: '80', VERBOSE: 'false' })).toBe('{"PORT":80,"VERBOSE":false}');
  expect(await read({ PORT: ' ', VERBOSE: 'true' })).toBe('FACTORY_FAILED');
});
