// The messages of lazywire/server. The production build replaces each `say.…` expression with `undefined`.

type Words = readonly [fact: string, fix: string];

export const VALUES = '`values`';
export const CONFIG = 'The option `config`';
export const THIRD_ARGUMENT = 'The third argument';
export const GRACE_MS = '`graceMs`';
export const ON_ERROR = '`onError`';

export const CANNOT_SERVE: Words = [
  'This runtime has no AsyncLocalStorage to keep a scope for each request',
  'In workerd, set the flag nodejs_compat, with a compatibility date of 2025-01-01 or later.',
];
export const NOT_OPTIONS: Words = [
  'The options are not an object',
  'Pass { config, graceMs, onError }, or nothing.',
];
export const VALUES_THREW: Words = ['`values` or `config` threw', "See this error's cause."];
export const ASYNC_VALUES: Words = [
  '`values` returned a promise',
  'Return the values that are known at once, and add the rest later with provide().',
];
export const ASYNC_CONFIG: Words = [
  'The option `config` returned a promise',
  "Return the tenant's container at once. Load what the choice needs at start-up, or in an earlier middleware.",
];
export const CONFIG_IS_SCOPE: Words = [
  'The option `config` returned a scope, whose values every request would share',
  'Return a root container, such as a copy of the root config.',
];
export const NOT_A_ROOT: Words = [
  'The option `config` did not return a container',
  'Return one from createConfig() or config.with(), and throw if the request has no tenant.',
];
export const NOT_MIDDLEWARE_ARGUMENTS: Words = [
  'The middleware was not called with (request, response, next)',
  "Pass Node's request and response, and a callback. For a Fetch handler, use scopeHandler().",
];
export function notARequest(isNodeRequest: boolean): Words {
  return [
    'The handler was not called with a Request',
    isNodeRequest
      ? 'For Express, Fastify or node:http, use scopeMiddleware().'
      : 'Wrap the whole Fetch handler, such as hono.fetch. For a Lambda, cron or queue handler, use scopeJob().',
  ];
}

export const UNREAD =
  'The response was not read to its end within graceMs. Read it sooner, or raise graceMs.';
