// V8 takes a module's `const` for a constant, and looks up every other binding at each use: a function, a `var`,
// and whatever is exported. So the shared file declares constants, and exports second names for them.

/** A Rolldown plugin. */
export function constants() {
  return {
    name: 'constants',
    renderChunk(code, { isEntry }) {
      if (isEntry) return null;
      const [statement, list] = /^export \{ (.*) \};$/m.exec(code);
      const names = list.split(', ').map((name) => name.split(' as '));
      const seconds = names.map(([local]) => `const _${local} = ${local};\n`);
      const exported = names.map(([local, name = local]) => `_${local} as ${name}`);
      return code
        .replace(/^(async )?function ([\w$]+)(\(.*\)) \{$/gm, 'const $2 = $1$3 => {')
        .replace(/^var (?=[\w$]+ = class )/gm, 'const ')
        .replace(statement, () => `${seconds.join('')}export { ${exported.join(', ')} };`);
    },
  };
}
