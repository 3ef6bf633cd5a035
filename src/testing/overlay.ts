// What a stub or override tells the core about itself. Its scopes and copies share its overlay.
import { eachEntry, setEntry } from '../config/table.js';
import { assertName, fault } from '../engine/faults.js';
import { type Overlay, type Store, Table, type User } from '../engine/model.js';
import { usedBy } from '../engine/relations.js';
import { provided } from '../entries/provided.js';
import { scoping } from '../entries/scoping.js';
import * as say from '../messages/say.js';

export class TestOverlay implements Overlay {
  declare root: Store;
  /** Its place among the app-wide handles. One that has a callback has none. */
  rank: number | undefined = undefined;
  /** The configs of `app.run` that it was laid over. */
  private readonly bases: readonly Store[];
  private readonly outer: TestOverlay | undefined;

  constructor(
    private readonly app: User,
    beneath: Store | undefined,
    /** Only a stub holds no entries but its own. So does an override of one. */
    readonly widen?: Overlay['widen'],
    readonly missing?: Overlay['missing'],
  ) {
    this.outer = overlayOf(beneath);
    const bases = this.outer?.bases ?? [];
    this.bases = beneath && beneath.root !== this.outer?.root ? [...bases, beneath.root] : bases;
  }

  rankAbove(beneath: Store | undefined): void {
    this.rank = (overlayOf(beneath)?.rank ?? 0) + 1;
  }

  covers({ root }: Store): boolean {
    const other = overlayOf(root);
    if (root.ownedBy === this.app || this.bases.includes(root)) return true;
    // One test's factory may have returned an object that other tests use too, such as a module's singleton.
    // But the copies that this very test has made beneath keep their objects, as the app's copies do.
    return !!other && other !== this && (other.root === root || !this.isOver(other));
  }

  private isOver(other: TestOverlay): boolean {
    let { outer } = this;
    while (outer && outer !== other) outer = outer.outer;
    return !!outer;
  }

  supersedes(root: Store): boolean {
    const other = overlayOf(root);
    // What an ended one left running must not reach the next test.
    return other?.root === root && !root.disposal && (other.rank ?? Infinity) <= (this.rank ?? 0);
  }
}

export function overlayOf(store: Store | undefined): TestOverlay | undefined {
  return store?.table.overlay as TestOverlay | undefined;
}

/** A stub's scope accepts any name, so that real middleware runs under it. */
export function widen(table: Table, values: unknown): Table {
  const wider = new Table(table.overlay);
  for (const app of table.apps) usedBy(wider, app);
  wider.lastIndex = table.lastIndex;
  wider.scoping = scoping;
  for (const [name, slot] of table.slots) wider.slots.set(name, slot);
  eachEntry(values, (name) => {
    if (table.slots.get(name)?.home !== 'scope') setEntry(name, provided(), wider);
  });
  return wider;
}

export function notStubbed(name: string, table: Table): Error {
  assertName(name);
  return fault('MISSING', name, say.notStubbed(name, table.slots));
}
