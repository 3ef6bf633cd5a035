// Measures browser bundles of both builds, and fails if the smallest useful one has grown. Build the package first.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const CORE = 'createApp, createConfig, lazy';
const BUILDS = {
  production: { conditions: ['production', 'module'], limit: 8470 },
  full: { conditions: ['module'], limit: 11_990 },
};

async function measure(imports, conditions) {
  const contents = Object.entries(imports).map(([entry, names]) => `export { ${names} } from '${entry}';`);
  const { outputFiles, metafile } = await build({
    stdin: { contents: contents.join('\n'), resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    charset: 'utf8',
    conditions,
    external: ['react', 'esbuild', 'node:*'],
    write: false,
    metafile: true,
  });
  const files = Object.keys(Object.values(metafile.outputs)[0].inputs);
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length, files };
}

const withCore = (entry, names) => ({ lazywire: CORE, [`lazywire/${entry}`]: names });

/** Each row's imports, and those whose size is taken off. */
const ROWS = {
  'the core: `createApp`, `createConfig`, `lazy`': [{ lazywire: CORE }],
  '`createConfig` and `lazy` alone': [{ lazywire: 'createConfig, lazy' }],
  'the other kinds of entry, `provide` and `merge`': [
    { lazywire: `${CORE}, scoped, provided, transient, awaited, modify, provide, merge` },
    { lazywire: CORE },
  ],
  '`lazywire/react`': [withCore('react', 'createHooks'), { lazywire: CORE }],
  '`lazywire/server`': [withCore('server', 'scopeMiddleware, scopeHandler'), { lazywire: CORE }],
  '`lazywire/testing`': [withCore('testing', 'stub, override'), { lazywire: CORE }],
  '`lazywire/inspect`': [withCore('inspect', 'verify, toMermaid'), { lazywire: CORE }],
  '`ElementImageLoader`': [{ 'lazywire/images': 'ElementImageLoader' }],
  '`FetchImageLoader`': [{ 'lazywire/images': 'FetchImageLoader' }],
  '`lazywire/vite`, which is never in a page': [{ 'lazywire/vite': 'decorators' }],
};

console.log(`| imports | ${Object.keys(BUILDS).join(' | ')} |\n| --- | --- | --- |`);
for (const [title, [imports, base]] of Object.entries(ROWS)) {
  const sizes = [];
  for (const { conditions } of Object.values(BUILDS)) {
    const { bytes } = await measure(imports, conditions);
    const less = base ? (await measure(base, conditions)).bytes : 0;
    sizes.push(`${base ? '+' : ''}${(bytes - less).toLocaleString('en')}`);
  }
  console.log(`| ${title} | ${sizes.join(' | ')} |`);
}

for (const [name, { conditions, limit }] of Object.entries(BUILDS)) {
  const { bytes, files } = await measure({ lazywire: CORE }, conditions);
  const strays = files.filter((file) => /dist\/\w+\/\w+\//.test(file));
  if (strays.length) throw new Error(`The core bundle holds ${strays.join(', ')}. Remove the import.`);
  if (bytes > limit)
    throw new Error(`The ${name} bundle is over ${limit} bytes. Trim it, or raise its limit here.`);
}
