// Measures the smallest useful browser bundle, and fails if it has grown. Build the package first.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const LIMIT = 9200;

async function measure(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    charset: 'utf8',
    write: false,
    metafile: true,
  });
  const files = Object.keys(Object.values(metafile.outputs)[0].inputs);
  return { bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length, files };
}

const { bytes, files } = await measure("export { createApp, createConfig, lazy } from 'lazywire';");
console.log(`createApp, createConfig, lazy: ${bytes} bytes (limit ${LIMIT})`);
for (const [names, entry] of [
  ['createConfig, lazy', 'lazywire'],
  ['ElementImageLoader', 'lazywire/images'],
  ['FetchImageLoader', 'lazywire/images'],
]) {
  console.log(`${names}: ${(await measure(`export { ${names} } from '${entry}';`)).bytes} bytes`);
}

const strays = files.filter((file) => /testing|inspect|images/.test(file));
if (strays.length) throw new Error(`The core bundle holds ${strays.join(', ')}. Remove the import.`);
if (bytes > LIMIT) throw new Error('The core bundle has grown. Trim it, or raise LIMIT in scripts/size.js.');
