// Under `experimentalDecorators` a field is a getter on the prototype. If the compiler also defines the field
// on each instance, that hides the getter with `undefined`. Only the class's source text shows it.

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1).)*\1|`\w+`|[\p{ID_Continue}$#]+|\S/gu;
const REGEXP_REST = /(?:\\.|\[(?:\\.|[^\]\\])*]|[^/\\\n])+\//y;
const TEMPLATE_REST = /(?:\\[^]|[^\\])*?(`|\${)/y;
const BEFORE_REGEXP = /^([-+*%^<>(,=:[!&|?{};]|return|typeof|case)$/;
// How compilers that lower class fields define one: `__publicField(this, "db")`, or any `(this, "db", void 0)`.
const DEFINE = /(publicField|define_?property)[\d$]*$/i;

/** The tokens of `source`, each with its depth in brackets. Comments and the text of templates are left out. */
function tokenize(source: string): [token: string, depth: number][] {
  const tokens: [string, number][] = [];
  const open: string[] = [];
  const skip = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = TOKEN.lastIndex;
    const match = pattern.exec(source);
    if (match) TOKEN.lastIndex = pattern.lastIndex;
    return match?.[1];
  };
  for (let match; (match = TOKEN.exec(source));) {
    const [token] = match;
    if (/^\/[/*]/.test(token)) continue;
    const closed = ')]}'.includes(token) && open.pop();
    if (token === '/' && BEFORE_REGEXP.test(String(tokens.at(-1)?.[0]))) skip(REGEXP_REST);
    tokens.push([token, open.length]);
    if ('([{'.includes(token)) open.push(token);
    if ((token === '`' || closed === '${') && skip(TEMPLATE_REST) === '${') open.push('${');
  }
  return tokens;
}

/** Whether the class with this source text defines `field` on its instances. */
export function definesField(source: string, field: string): boolean {
  const tokens = tokenize(source);
  const text = (from: number, to = from): string =>
    tokens
      .slice(Math.max(from, 0), to + 1)
      .map(([token]) => token)
      .join('');
  const isClass = text(0) === 'class';
  let isInConstructor = !isClass;

  return tokens.some(([token, depth], index) => {
    const isMember = isClass && depth === 1 && /^[{};]$/.test(text(index - 1));
    if (isMember || token === 'class') isInConstructor = token === 'constructor';
    if (token.replace(/["'`]/g, '') !== field) return false;
    if (isMember) return /^[;=}]$/.test(text(index + 1));
    const isFirstArgument =
      isInConstructor && token !== field && /^\(_?this\d*,$/.test(text(index - 3, index - 1));
    return isFirstArgument && (DEFINE.test(text(index - 4)) || text(index + 1, index + 4) === ',void0)');
  });
}
