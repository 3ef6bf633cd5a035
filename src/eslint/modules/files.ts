// The file system. `src` compiles without Node's types, so the few that are needed are written here.

interface Builtins {
  'node:fs': {
    readFileSync(path: string, encoding: 'utf8'): string;
    realpathSync(path: string): string;
    statSync(path: string, options: { throwIfNoEntry: false }): Stats | undefined;
  };
  'node:path': { dirname(path: string): string; resolve(...paths: string[]): string };
}

interface Stats {
  readonly mtimeMs: number;
  readonly size: number;
  isFile(): boolean;
}

declare const process: { getBuiltinModule<Name extends keyof Builtins>(name: Name): Builtins[Name] };

function fs(): Builtins['node:fs'] {
  return process.getBuiltinModule('node:fs');
}

export function dirname(path: string): string {
  return process.getBuiltinModule('node:path').dirname(path);
}

export function resolve(...paths: string[]): string {
  return process.getBuiltinModule('node:path').resolve(...paths);
}

export function realPath(path: string): string {
  return fs().realpathSync(path);
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() === true;
}

function statsOf(path: string): Stats | undefined {
  try {
    return fs().statSync(path, { throwIfNoEntry: false });
  } catch {
    // For example, a file stands where the path needs a folder.
    return undefined;
  }
}

/** The nearest file with one of these paths, from `folder` upwards. */
export function findUp(folder: string, ...paths: string[]): string | undefined {
  const found = paths.map((path) => resolve(folder, path)).find(isFile);
  return found ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), ...paths));
}

/**
 * Makes a function that parses a file, or gives `undefined` where it cannot be read or parsed. An editor keeps
 * the plugin loaded for days, so a result is reused only until its file changes.
 */
export function cachedReader<T>(parse: (text: string) => T): (path: string) => T | undefined {
  const cache = new Map<string, { version: string; value: T | undefined }>();
  const read = (path: string): T | undefined => {
    try {
      return parse(fs().readFileSync(path, 'utf8'));
    } catch {
      return undefined;
    }
  };
  return (path) => {
    const stats = statsOf(path);
    if (!stats) return undefined;
    const version = `${stats.mtimeMs} ${stats.size}`;
    if (cache.get(path)?.version !== version) cache.set(path, { version, value: read(path) });
    return cache.get(path)?.value;
  };
}
