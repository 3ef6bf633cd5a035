import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const parsed = new Map();

/** A program of files that exist only in memory. They lie inside the package, so `lazywire` is its build. */
export function createProgram(files, compilerOptions) {
  const root = resolve('test/in-memory');
  const texts = new Map(Object.entries(files).map(([name, text]) => [resolve(root, name), text]));
  const defaults = { target: 'es2022', module: 'nodenext', strict: true, skipLibCheck: true, types: [] };
  const { options } = ts.convertCompilerOptionsFromJson({ ...defaults, ...compilerOptions }, root);
  const disk = ts.createCompilerHost(options);
  const host = {
    ...disk,
    fileExists: (path) => texts.has(resolve(path)) || disk.fileExists(path),
    directoryExists: (path) =>
      [...texts.keys()].some((file) => dirname(file) === resolve(path)) || disk.directoryExists(path),
    getSourceFile(path, version) {
      if (texts.has(resolve(path))) return ts.createSourceFile(path, texts.get(resolve(path)), version);
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, version));
      return parsed.get(path);
    },
  };
  return { root, program: ts.createProgram([...texts.keys()], options, host) };
}

/** The compiler's errors, each with its file, the text that it underlines and its whole message. */
export function compileErrors(files, compilerOptions) {
  const { root, program } = createProgram(files, compilerOptions);
  return ts.getPreEmitDiagnostics(program).map(({ file, start, length, messageText }) => ({
    file: file && relative(root, file.fileName),
    at: file?.text.slice(start, start + length),
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
}
