// What the compiler must reject, where it must point, and in which words.

const PRELUDE = `
  import { awaited, byProperties, createApp, createConfig, lazy, modify } from 'lazywire';
  import { verify } from 'lazywire/inspect';
  import { override, stub } from 'lazywire/testing';

  interface Props { myName: string; port: number }
  const app = createApp<Props>();
  const { inject } = app;
  const config = createConfig<Props>({ myName: 'Jan', port: 80 });
`;

const unknown = (name) => `'no entry is named': "${name}"`;
const MISFIT = `'the field cannot hold its entry': { name: "port"; entry: number; field: string; }`;
const NO_PORT = "Property 'port' is missing";
const NO_PROT = "'prot' does not exist";
const NOT_A_NAME = `'"prot"' is not assignable to parameter of type 'Name<Props>'`;
const NOT_A_NUMBER = "Type 'string' is not assignable to type 'number";

// The code, the text that is underlined, and words of the message.
const FIELDS = [
  ['@inject accessor prot!: number', 'inject', unknown('prot')],
  ['@inject private accessor prot!: number', 'inject', unknown('prot')],
  ['@inject accessor port!: string', 'inject', MISFIT],
  ['@inject port!: string', 'inject', MISFIT],
  ['@inject static port: string', 'inject', MISFIT],
  ["@inject('prot') accessor other!: number", "'prot'", NOT_A_NAME],
  ["@inject('port') accessor other!: string", "inject('port')", MISFIT],
  ['@inject.optional accessor port!: number', 'inject.optional', 'entry: number | undefined; field: number'],
  ['@inject port() {}', 'inject', 'method decorator'],
  ['properties = config.properties; @byProperties accessor prot!: number', 'byProperties', unknown('prot')],
  ['properties = config.properties; @byProperties accessor port!: string', 'byProperties', MISFIT],
  [
    '@byProperties accessor port!: number',
    'byProperties',
    `'the class needs a public field named': "properties"`,
  ],
];
const PRIVATE_FIELDS = [
  ['@inject private accessor port!: string', 'inject', MISFIT],
  ['@inject accessor #port!: string', 'inject', MISFIT],
];
const DECLARED_FIELDS = [
  ['@inject declare prot: number', 'inject', unknown('prot')],
  ['@inject declare port: string', 'inject', MISFIT],
];

const flavour = (entries, prefix = '') =>
  `app.configure({ environment: () => 'a', flavours: { a: ${prefix}() => createConfig(${entries}) } })`;
const withPort = (entry) => flavour(`{ myName: 'Jan', port: ${entry} }`);

const CONFIGS = [
  ["app.configure(() => createConfig({ myName: 'Jan' }))", "{ myName: 'Jan' }", NO_PORT],
  [flavour("{ myName: 'Jan' }"), "{ myName: 'Jan' }", NO_PORT],
  [flavour("{ myName: 'Jan' }", 'async '), "{ myName: 'Jan' }", NO_PORT],
  [
    "const few = createConfig<{ myName: string }>({ myName: 'Jan' }); app.configure(() => few)",
    '() => few',
    NO_PORT,
  ],
  [withPort('80, prot: 80'), 'prot', NO_PROT],
  [withPort("'80'"), 'port', NOT_A_NUMBER],
  [withPort('lazy(({ prot }) => 80)'), 'prot', NO_PROT],
  [withPort('lazy(({ myName }) => myName)'), 'port', NOT_A_NUMBER],
  [withPort('lazy(async () => 80)'), 'port', "Type 'Promise<number>' is not assignable to type 'number'"],
  [withPort("awaited(async () => '80')"), 'port', NOT_A_NUMBER],
  [withPort("awaited(async () => 80, { after: ['myNmae'] })"), "'myNmae'", `Did you mean '"myName"'?`],
  [withPort('modify((port) => port)'), 'port', "Type 'Modifier<"],
  ['config.with({ port: modify((port) => String(port)) })', 'String(port)', NOT_A_NUMBER],
  ["config.get('prot')", "'prot'", NOT_A_NAME],
  ["config.properties.get('prot')", "'prot'", NOT_A_NAME],
  ["config.scope({ port: '80' })", 'port', NOT_A_NUMBER],
  ["app.start('prot')", "'prot'", NOT_A_NAME],
  ['app.props.prot', 'prot', NO_PROT],
  ['app.props.port = 80', 'port', 'read-only'],
  ['app.proxy({}).prot', 'prot', NO_PROT],
  ['stub(app, { prot: 80 })', 'prot', NO_PROT],
  ["override(app, { port: '80' })", 'port', NOT_A_NUMBER],
  ['verify(app, { overrides: { prot: 80 } })', 'prot', NO_PROT],
];

const inClass = ([member, ...rest]) => [`class A { ${member} }`, ...rest];

const group = (title, mistakes, options) => ({
  title,
  options,
  mistakes: mistakes.map(([code, at, words], index) => ({ code, at, words, file: `${index}.ts` })),
  files: Object.fromEntries(mistakes.map(([code], index) => [`${index}.ts`, PRELUDE + code])),
});

export const MISTAKES = [
  group('standard decorators', [...FIELDS, ...PRIVATE_FIELDS].map(inClass), {}),
  group('experimentalDecorators', [...FIELDS, ...DECLARED_FIELDS].map(inClass), {
    experimentalDecorators: true,
  }),
  group('configs', CONFIGS, {}),
];
