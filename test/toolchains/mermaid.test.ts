import { expect, test } from 'vitest';
import { succeed } from '../support/processes.js';
import { project } from './support/consumer.js';

const NAMES = [
  'say "hi"',
  "it's",
  'a[0]',
  '(b)',
  '{c}',
  'line\nbreak',
  'a --> b',
  '<b>x</b>',
  '`code`',
  '%% note',
  'end',
  '#35;',
  '&amp;',
  'a|b',
  'żółć 猫 🐈',
  '',
];

const PROGRAM = `
  import { JSDOM } from 'jsdom';
  import { createApp, createConfig, lazy } from 'lazywire';
  import { toMermaid, verify } from 'lazywire/inspect';

  globalThis.window = new JSDOM().window;
  globalThis.document = window.document;
  const { default: mermaid } = await import('mermaid');

  const names = ${JSON.stringify(NAMES)};
  const app = createApp();
  app.configure(() => createConfig(new Map(names.map((name, index) => [name, index ? lazy((props) => props[names[index - 1]]) : 0]))));
  const text = toMermaid((await verify(app)).graph);
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  console.log(JSON.stringify({
    // Mermaid keeps a character's code between these marks until it draws.
    labels: [...db.getVertices().values()].map(({ text }) => text.replace(/ﬂ°°(\\d+)¶ß/g, (_, code) => String.fromCodePoint(code))),
    edges: db.getEdges().length,
    rejectsNonsense: !(await mermaid.parse('flowchart LR\\n  a["x"y"]]', { suppressErrors: true })),
  }));`;

test("Mermaid's own parser reads the graph, and every name stays text", async () => {
  const cwd = project('mermaid', { 'main.js': PROGRAM });
  expect(JSON.parse((await succeed(process.execPath, ['main.js'], { cwd })).stdout)).toEqual({
    labels: NAMES.map((name, index) => `${name}<br>(${index ? 'lazy' : 'value'})`),
    edges: NAMES.length - 1,
    rejectsNonsense: true,
  });
});
