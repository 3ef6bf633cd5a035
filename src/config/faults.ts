// Every message gives the fact, the path and the cure.
import { type ErrorCode, LazywireError } from '../errors.js';
import { currentFrame, runningCell } from './context.js';
import type { Slot } from './slot.js';

function nameOf(entry: Slot | string): string {
  return typeof entry === 'string' ? entry : entry.name;
}

/** The names of the running factories, outermost first, and then `last`. */
function pathTo(last: Slot | string | undefined): string[] {
  const path = last === undefined ? [] : [nameOf(last)];
  let inner = last;
  for (let cell = runningCell(currentFrame()); cell?.running; cell = cell.reader) {
    // The layers of a `modify` are one entry to the user.
    if (!inner || cell.slot.inner !== inner) path.unshift(cell.slot.name);
    inner = cell.slot;
  }
  return path;
}

export function fault(
  code: ErrorCode,
  fact: string,
  cure: string,
  at?: Slot | string,
  options?: { cause: unknown },
): LazywireError {
  const path = pathTo(at);
  const shown = path.length > 8 ? [...path.slice(0, 3), '…', ...path.slice(-4)] : path;
  const where = path.length > 1 ? ` (${shown.join(' → ')})` : '';
  return new LazywireError(code, `${fact}${where}. ${cure}`, path, options);
}

export function invalid(fact: string, cure: string, at?: Slot | string): LazywireError {
  return fault('INVALID', fact, cure, at);
}

export function assertFunction(value: unknown, what: string): void {
  if (typeof value !== 'function') throw invalid(`${what} is not a function`, 'Write () => ….');
}

export function assertName(name: unknown): void {
  if (typeof name !== 'string') throw invalid('An entry name is not a string', 'Pass a string.');
}

/** Wraps what user code threw, once. The cause's own message stays out of ours, as it may hold a secret. */
export function failure(cause: unknown, what: string, at?: Slot): LazywireError {
  return cause instanceof LazywireError
    ? cause
    : fault('FACTORY_FAILED', `${what} threw`, "See this error's cause.", at, { cause });
}

/** As `failure`, for the factory of `slot`. `at` ends the path, where that factory is no longer running. */
export function factoryFailure(cause: unknown, slot: Slot, at?: Slot): LazywireError {
  return failure(cause, `The factory of "${slot.name}"`, at);
}

export function disposed(at?: Slot | string): LazywireError {
  const fact =
    at === undefined
      ? 'The container is disposed'
      : `"${nameOf(at)}" was read from a disposed scope or container`;
  return fault('DISPOSED', fact, 'Await all its work before disposal, or make a new one.', at);
}

export function readOnly(name: string): LazywireError {
  return fault('READ_ONLY', `"${name}" is injected, so it cannot be set`, 'Use with() or stub().', name);
}

export function missing(name: string, known: Iterable<string>, isStub = false): LazywireError {
  assertName(name);
  const guess = nearest(name, known);
  return fault(
    'MISSING',
    isStub ? `"${name}" was not stubbed` : `No entry named "${name}"`,
    guess ? `Did you mean "${guess}"?` : `Add it to the ${isStub ? 'stub' : 'config'}.`,
    name,
  );
}

/** The known name with the least edit distance, if it is near enough to be a slip. */
function nearest(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = name.length / 3 + 1;
  for (const candidate of known) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

function editDistance(from: string, to: string): number {
  let row = [...Array(to.length + 1).keys()];
  for (const letter of from) {
    let left = Infinity;
    row = row.map((above, index, previous) => {
      const diagonal = (previous[index - 1] ?? Infinity) + Number(letter !== to[index - 1]);
      return (left = Math.min(above + 1, left + 1, diagonal));
    });
  }
  return row[to.length] as number;
}
