// What a field keeps, in a process that has seen nothing yet. Each test loads a package with a state of its own.
import { beforeEach, expect, test, vi } from 'vitest';

let app, service, Service, createConfig, transient;

beforeEach(async () => {
  const registry = (globalThis[Symbol.for('lazywire')] ??= {});
  for (const build in registry) delete registry[build];
  vi.resetModules();
  const lazywire = await import('lazywire');
  ({ createConfig, transient } = lazywire);
  app = lazywire.createApp();
  app.configure(() => createConfig({ log: lazywire.lazy(() => 'own') }));
  Service = class {
    @app.inject accessor log;
  };
  service = new Service();
});

const thrice = (read) => [read(), read(), read()];

test("each run of another container's transient factory reads that container", () => {
  const story = createConfig({ log: 'story', seen: transient(() => service.log) });
  const reads = () => [service.log, service.log, story.get('seen')];
  expect(thrice(reads)).toEqual(Array(3).fill(['own', 'own', 'story']));
});

test("an object that another container's promise brings later reads that container", async () => {
  const story = createConfig({ log: 'story', service: transient(() => Promise.resolve(new Service())) });
  const later = story.get('service');
  expect(thrice(() => service.log)).toEqual(['own', 'own', 'own']);
  expect((await later).log).toBe('story');
});

test('a factory that throws leaves nothing in force, at any of its runs', () => {
  const make = vi.fn(() => 1);
  const story = createConfig({ log: 'story', id: transient(make) });
  thrice(() => story.get('id'));
  make.mockImplementation(() => {
    throw new Error('No');
  });
  thrice(() => expect(() => story.get('id')).toThrow(expect.objectContaining({ path: ['id'] })));
  expect(service.log).toBe('own');
});

test.each([0, 1, 2, 3])('a reload is seen after %i runs of a transient factory', (runs) => {
  const story = createConfig({ id: transient(() => 1) });
  thrice(() => story.get('id'));
  expect(thrice(() => service.log)).toEqual(['own', 'own', 'own']);
  for (let run = 0; run < runs; run++) story.get('id');
  app.configure(() => createConfig({ log: 'new' }), { ifBuilt: 'replace' });
  expect(service.log).toBe('new');
});

test("another container's transient object reads that container, though the field's value is cached", () => {
  const make = vi.fn(() => null);
  const story = createConfig({ log: 'story', service: transient(make) });
  thrice(() => story.get('service'));
  expect(thrice(() => service.log)).toEqual(['own', 'own', 'own']);
  make.mockImplementation(() => new Service());
  expect(story.get('service').log).toBe('story');
});
