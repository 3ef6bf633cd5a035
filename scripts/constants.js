// V8 takes a module's `const` for a constant, and looks up every other binding at each use: a function, a `var`,
// and whatever is exported. These Rolldown plugins rewrite the shared file, which holds the container.

const forSharedFile = (name, rewrite) => ({
  name,
  renderChunk: (code, { isEntry }) => (isEntry ? null : rewrite(code)),
});

const declareAs = (form, code) =>
  code
    .replace(/^(async )?function ([\w$]+)(\(.*\)) \{$/gm, form)
    .replace(/^var (?=[\w$]+ = class )/gm, 'const ');

/** Declares each function and class as a constant. At import, V8 parses an arrow function and only skims any other. */
export const constants = forSharedFile('constants', (code) =>
  declareAs('const $2 = $1function $3 {', code).replace(
    /^(const [\w$]+ =) (\([^()]*\)) => (.*);$/gm,
    '$1 function $2 { return $3; };',
  ),
);

/** The same for a page, where an arrow function is shorter. */
export const arrows = forSharedFile('arrows', (code) => declareAs('const $2 = $1$3 => {', code));

/** Exports a second name for each binding. Only a file that is run as it is, with no bundler, gains by it. */
export const secondNames = forSharedFile('second names', (code) => {
  const [statement, list] = /^export \{ (.*) \};$/m.exec(code);
  const names = list.split(', ').map((name) => name.split(' as '));
  const seconds = names.map(([local]) => `const _${local} = ${local};\n`);
  const exported = names.map(([local, name = local]) => `_${local} as ${name}`);
  return code.replace(statement, () => `${seconds.join('')}export { ${exported.join(', ')} };`);
});
