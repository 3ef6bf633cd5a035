import { createApp, createConfig, lazy, provided, scoped, transient } from '../../dist/esm/index.js';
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

export function define(names) {
  const entries = new Map();
  names.forEach((name, id) =>
    entries.set(
      name,
      lazy(() => new Service(id)),
    ),
  );
  return createConfig(entries);
}

export function get(names = EIGHT) {
  const config = define(names);
  return (call) => config.get(EIGHT[call & 7]);
}

function createDbApp() {
  const app = createApp();
  app.configure(() => createConfig({ db: lazy(() => new Service(0)) }));
  return app;
}

const FIELD = '@given accessor db;';
export const field = async () => readOne(await instances(1, FIELD, createDbApp().inject));
export const manyFields = async () => readEach(await instances(50, FIELD, createDbApp().inject));

export async function fieldInRun() {
  const app = createDbApp();
  const [object] = await instances(1, FIELD, app.inject);
  return { work: () => object.db, inside: (run) => app.run(app.config.scope(), run) };
}

export const getAmongMany = () => get(HUNDRED);

export function tree() {
  const config = createConfig({
    leaf: transient(() => new Leaf()),
    twig: transient((props) => new Twig(props.leaf, props.leaf)),
    branch: transient((props) => new Branch(props.twig, props.twig)),
    trunk: transient((props) => new Trunk(props.branch, props.branch)),
  });
  return () => config.get('trunk');
}

export function requestConfig(repo = scoped(({ db, user }) => new Repo(db, user))) {
  return createConfig({
    db: lazy(() => new Service(0)),
    user: provided(),
    repo,
    handler: scoped(({ repo }) => new Handler(repo)),
  });
}

export function request(repo) {
  const config = requestConfig(repo);
  return async (user) => {
    const scope = config.scope({ user });
    const handler = scope.get('handler');
    await scope.dispose();
    return handler;
  };
}

export const closingRequest = () =>
  request(scoped(({ db, user }) => new OpenRepo(db, user), { dispose: (repo) => repo.dispose() }));

export const cold = () => () => {
  const config = define(THOUSAND);
  return THOUSAND.map((name) => config.get(name));
};
