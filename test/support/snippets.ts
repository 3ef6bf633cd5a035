import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A page's TypeScript and JavaScript snippets by file name: the one in the first line's comment, or a number. */
export function snippets(page) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```(ts|js)\n([^]*?)^```$/gm)];
  const named = blocks.map(([, language, code], index) => {
    return [/^\/\/ ([\w./-]+\.[cm]?[tj]s)\b/.exec(code)?.[1] ?? `snippet-${index + 1}.${language}`, code];
  });
  const files = Object.fromEntries(named);
  if (Object.keys(files).length < named.length) throw new Error(`Two snippets in ${page} have one name.`);
  return files;
}

/** Writes files by name. What is not a string is written as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}
