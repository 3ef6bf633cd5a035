// What the compiler must accept, and which types it gives.
import { expect, test } from 'vitest';
import { succeed } from '../support/processes.js';
import { compileErrors } from '../support/typescript.js';

const PRELUDE = `
  import { awaited, byProperties, createApp, createConfig, lazy, modify, provided, scoped, transient } from 'lazywire';
  import type { Config, Entries } from 'lazywire';
  import { FakeImageLoader, FetchImageLoader, type ImageLoader } from 'lazywire/images';
  import { stub } from 'lazywire/testing';

  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare const is: <Expected>() => <Actual>(value: Actual, ...proof: Same<Actual, Expected> extends true ? [] : [never]) => void;

  interface Props { mode: 'a' | 'b'; port: number; format: (n: number) => string; loader: ImageLoader; later: Promise<number>; user: string; note?: string }
  const app = createApp<Props>();
  const { inject } = app;
`;

const CONFIGS = `
  const entries: Entries<Props> = {
    mode: lazy(() => 'a'),
    port: awaited(async ({ mode }, container) => (is<'a' | 'b'>()(mode), container.get('mode').length), { after: ['mode'] }),
    format: transient(() => (n) => n.toFixed()),
    loader: scoped(() => new FetchImageLoader(), { dispose: (loader) => loader.loadImage }),
    later: lazy(async ({ port }) => port, { dispose: (value) => is<number>()(value) }),
    user: provided(),
  };
  const config = createConfig<Props>(entries);
  config.with({ format: modify((format, { mode }) => (n) => format(n) + mode), loader: new FakeImageLoader() });
  config.with({ format: (n) => n.toFixed() });
  is<number>()(config.get('port'));
  is<number>()(config.properties.get('port'));
  is<number>()(app.props.port);
  is<number>()(app.proxy({}).port);
  is<Promise<string>>()(stub(app, { port: 1 }, async () => 'done'));
  is<unknown>()(createConfig({ anything: 1 }).get('else'));

  const map: ReadonlyMap<string, unknown> = config.properties;
  const configs: Config<Props>[] = [app, config, config.scope({ user: 'Jan' })];
  app.configure(async () => config);
  app.configure(() => ({ properties: new Map([['port', 80]]) }));
  app.run({ properties: map }, () => configs);
  createConfig<Props>(new Map());
  createApp<{ port: number }>().configure(() => config);

  using _ = new FetchImageLoader();
  await using __ = app;`;

const FIELDS = `
  class Screen {
    @inject accessor port!: number;
    @inject private accessor mode!: string;
    @inject protected readonly format!: (n: number) => string;
    @inject static loader: ImageLoader;
    @inject('port') accessor other!: number | string;
    @inject.optional accessor note: string | undefined;
    @inject.optional('user') accessor who: string | undefined;
  }
  class Generic<T> {
    @inject accessor port!: number;
    value?: T;
  }
  class Typed implements Config<Props> {
    properties = app.properties;
    @byProperties accessor port!: number;
    @byProperties('mode') private accessor other!: string;
  }
  class HandWritten {
    constructor(readonly properties: ReadonlyMap<string, unknown>) {}
    @byProperties accessor anything!: Date;
  }
  class Untyped implements Config {
    properties = createConfig({ anything: 1 }).properties;
    @byProperties accessor anything!: unknown;
  }`;

test.each([
  ['configs', CONFIGS, {}],
  ['fields under standard decorators', FIELDS, {}],
  ['fields without strictNullChecks', FIELDS, { strict: false }],
  ['fields under experimentalDecorators', FIELDS, { experimentalDecorators: true }],
])('%s', (_, code, options) => {
  expect(compileErrors({ 'main.ts': PRELUDE + code }, options)).toEqual([]);
});

test('the examples', async () => {
  const { stdout } = await succeed(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'examples']);
  expect(stdout).toBe('');
});
