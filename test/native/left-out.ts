// Every behaviour test also runs on `dist` as React Native's Babel preset compiles it, with no AsyncLocalStorage,
// unless it is listed here. If a new test fails there because it needs async context, add it. A name that matches
// no test is an error, so this list cannot go stale.

/** Files that need async context throughout, or that switch it off and on themselves. */
export const FILES = [
  'test/engine/async-context.test.ts',
  'test/engine/package-copies.test.ts',
  'test/entries/transient-context.test.ts',
  'test/fields/random-programs.test.ts',
  'test/fields/request-isolation.test.ts',
  'test/fields/strict-random-programs.test.ts',
  'test/fields/tenant-isolation.test.ts',
  'test/lite/async-context.test.ts',
  'test/testing/hooks.test.ts',
];

/** Tests that need async context, by file. Each string is part of a test's name, or of its `describe` block's. */
export const TESTS = {
  'test/app/current-container.test.ts': ["what a copy's factory left running"],
  'test/app/flavours-and-run.test.ts': ['across async work'],
  'test/base/messages.test.ts': ['a callback that lost its context'],
  'test/config/container-methods.test.ts': ['no async context is turned on'],
  'test/config/scopes.test.ts': ['the async work of a lazy factory'],
  'test/engine/reads.test.ts': ['a callback that was bound outside any run'],
  'test/engine/unusual-runtimes.test.ts': ['a run and a stub last until it has settled'],
  'test/entries/dispose-first.test.ts': ['it holds under an override'],
  'test/entries/outside.test.ts': [
    "a shared factory never keeps a request's value",
    'logs to the stand-in, and still cannot',
  ],
  'test/entries/per.test.ts': ['also after an await'],
  'test/entries/provide.test.ts': ['overlapping requests'],
  'test/entries/start.test.ts': ['CYCLE on ["a","a"]', 'wait for an async lazy entry, and fail with it'],
  'test/entries/transient.test.ts': ['is no part of a factory that it began', 'is no part of async work'],
  'test/fields/cached-reads.test.ts': ['a field that it reads after an await'],
  'test/fields/strict.test.ts': ['a callback that is bound', 'stubs and overrides read as in any app'],
  'test/inspect/warnings.test.ts': ['every kind of factory is watched'],
  'test/lite/subset.test.ts': [
    'keeps its path when it reads the app after an await',
    'work that a factory leaves running',
  ],
  'test/ownership/during-disposal.test.ts': [
    "a disposer's fields read the container",
    'a disposer still reads the container',
  ],
  'test/ownership/field-owners.test.ts': ["an async transient's object", "reads each test's own values"],
  'test/testing/mocks.test.ts': ['factory, and keeps its calls after disposal'],
  'test/testing/stub-layers.test.ts': ['work that a shared factory left running'],
  'test/testing/stubs.test.ts': [
    'concurrent test',
    'disposed when the callback throws',
    'it still has none of the real entries',
    'work that outlives it',
  ],
};

/** Files that test what the production build leaves out: the messages, and the check for shadowed fields. */
export const NEED_FULL_BUILD = ['messages', 'shadowed-fields', 'shadowing-limits'].map(
  (name) => `test/base/${name}.test.ts`,
);
