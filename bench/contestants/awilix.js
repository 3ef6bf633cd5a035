import { AsyncLocalStorage } from 'node:async_hooks';
import { asFunction, asValue, createContainer } from 'awilix';
import { instances, readEach, readOne } from '../classes.js';
import {
  Branch,
  EIGHT,
  HUNDRED,
  Handler,
  Leaf,
  OpenRepo,
  Repo,
  Service,
  THOUSAND,
  Trunk,
  Twig,
} from '../jobs.js';

const SINGLETON = { lifetime: 'SINGLETON' };
const SCOPED = { lifetime: 'SCOPED' };

function define(names) {
  const container = createContainer();
  names.forEach((name, id) =>
    container.register(
      name,
      asFunction(() => new Service(id), SINGLETON),
    ),
  );
  return container;
}

export function get(names = EIGHT) {
  const container = define(names);
  return (call) => container.resolve(EIGHT[call & 7]);
}

const FIELD = 'get db() { return given.db; }';
export const field = async () => readOne(await instances(1, FIELD, define(['db']).cradle));
export const manyFields = async () => readEach(await instances(50, FIELD, define(['db']).cradle));

export async function fieldInRun() {
  const storage = new AsyncLocalStorage();
  const [object] = await instances(1, 'get db() { return given.getStore().db; }', storage);
  return { work: () => object.db, inside: (run) => storage.run(define(['db']).createScope().cradle, run) };
}

export const getAmongMany = () => get(HUNDRED);

export function tree() {
  const container = createContainer().register({
    leaf: asFunction(() => new Leaf()),
    twig: asFunction((cradle) => new Twig(cradle.leaf, cradle.leaf)),
    branch: asFunction((cradle) => new Branch(cradle.twig, cradle.twig)),
    trunk: asFunction((cradle) => new Trunk(cradle.branch, cradle.branch)),
  });
  return () => container.resolve('trunk');
}

export function request(repo = asFunction(({ db, user }) => new Repo(db, user), SCOPED)) {
  const container = define(['db']).register({
    repo,
    handler: asFunction(({ repo }) => new Handler(repo), SCOPED),
  });
  return async (user) => {
    const scope = container.createScope().register('user', asValue(user));
    const handler = scope.resolve('handler');
    await scope.dispose();
    return handler;
  };
}

export const closingRequest = () =>
  request(asFunction(({ db, user }) => new OpenRepo(db, user), SCOPED).disposer((repo) => repo.dispose()));

export const cold = () => () => {
  const container = define(THOUSAND);
  return THOUSAND.map((name) => container.resolve(name));
};
