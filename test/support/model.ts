// The rules of the container, written as simply as can be: no caching of lookups, no frames, no ordering.

const refuse = (code) => {
  throw Object.assign(new Error(code), { code });
};
const isShared = ({ kind }) => kind === 'lazy' || kind === 'awaited';
const isPerScope = ({ kind }) => kind === 'scoped' || kind === 'provided';

export class Model {
  built = new Map();
  isDisposed = false;

  /** `specs` maps each name to `{ kind, reads, value }`. `world.make` stands for the body of a factory. */
  constructor(
    readonly world,
    readonly specs,
    readonly parent?,
    readonly given = {},
  ) {
    this.root = parent?.root ?? this;
  }

  get(name, stack = []) {
    if (this.isDisposed) refuse('DISPOSED');
    const spec = this.specs[name] ?? refuse('MISSING');
    if (spec.kind === 'value') return spec.value;
    const home = isShared(spec) ? this.root : this;
    if (home.isDisposed) refuse('DISPOSED');
    if (isPerScope(spec)) {
      if (stack.some((outer) => isShared(this.specs[outer.name]))) refuse('CAPTIVE');
      if (!this.parent) refuse('NO_SCOPE');
      if (name in this.given) return this.given[name];
      if (spec.kind === 'provided') refuse('MISSING');
    }
    if (home.built.has(name)) return home.built.get(name);
    if (stack.some((outer) => outer.name === name && outer.home === home)) refuse('CYCLE');
    return spec.kind === 'awaited' ? refuse('NOT_READY') : home.build(name, stack);
  }

  build(name, stack) {
    const spec = this.specs[name];
    const read = (other) => this.get(other, [...stack, { name, home: this }]);
    let value;
    try {
      value = this.world.make(name, spec, read);
    } catch (error) {
      refuse(error.code ?? 'FACTORY_FAILED');
    }
    if (spec.kind !== 'transient') this.built.set(name, value);
    return value;
  }

  async start(name, stack = []) {
    if (this.isDisposed) refuse('DISPOSED');
    const spec = this.specs[name] ?? refuse('MISSING');
    const { root } = this;
    if (spec.kind === 'awaited' && !root.built.has(name)) {
      if (root.isDisposed) refuse('DISPOSED');
      if (stack.some((outer) => outer.name === name)) refuse('CYCLE');
      if (spec.after) await root.start(spec.after, [...stack, { name, home: root }]);
      root.build(name, stack);
    }
    this.get(name, stack);
  }

  scope(values) {
    if (this.isDisposed) refuse('DISPOSED');
    for (const name in values) if (!isPerScope(this.specs[name] ?? refuse('MISSING'))) refuse('INVALID');
    return new Model(this.world, this.specs, this, { ...this.given, ...values });
  }

  with(specs) {
    const root = new Model(this.world, { ...this.specs, ...specs });
    if (!this.parent) return root;
    const kept = Object.entries(this.given).filter(([name]) => !(name in specs));
    return Object.assign(root.scope(Object.fromEntries(kept)), { ownsRoot: true });
  }

  async dispose() {
    for (const value of this.built.values()) if (!this.isDisposed) value[Symbol.dispose]();
    this.isDisposed = true;
    if (this.ownsRoot) await this.root.dispose();
  }
}
