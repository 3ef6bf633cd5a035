// What makes the production build of the same source: no words, no shadow reader, and short internal names.
import { transformSync } from 'esbuild';
import ts from 'typescript';

/** Every expression that begins with one of these namespace imports becomes `undefined`. */
const ERASED = ['say', 'shadowing'];

/** Members that no user and no platform sees. The behaviour tests run on the result, and would catch one that does. */
const INTERNAL = `
  app apps argument build carrier cell cells changes choice choose chooser claims clock closer container
  controller count covers deadline disposal disposed factory fields forced frame front frozenMarks getter
  getters give handOver hasLoneOwner hasWork holders home index inForce inner isAsync isCallingFlavour isGiven
  isHeir isHeld isNoted isOptional isPlain isReleased isRun isSteered keeper kept lastIndex learn load loading
  made marked markKey missing names namesOf needs observer onKept onRead overlay own ownedBy owner parent
  pending plainType preview reader ready recipe replaced rerun restart root running runningCount scoping
  sequel slot slotIn slots slowReads spare starts storage store supersedes symbols table take tieLater time
  view widen withFactory
`;

function erase(code, id) {
  const file = ts.createSourceFile(id, code, ts.ScriptTarget.Latest);
  const isErased = (node) =>
    ts.isCallExpression(node)
      ? isErased(node.expression)
      : ts.isPropertyAccessExpression(node) && ERASED.includes(node.expression.text);
  const isBlank = (node) => isErased(node) || node.getText(file) === 'undefined';
  const edits = [];
  (function visit(node) {
    if (isErased(node)) return void edits.push([node.getStart(file), node.end, 'undefined']);
    if (!ts.isCallExpression(node) || !node.arguments.length || !isErased(node.arguments.at(-1)))
      return ts.forEachChild(node, visit);
    // At the end of a call, nothing need stand in their place.
    const kept = node.arguments.slice(0, node.arguments.findLastIndex((given) => !isBlank(given)) + 1);
    [node.expression, ...kept].forEach(visit);
    edits.push([kept.at(-1)?.end ?? node.arguments.pos, node.arguments.end, '']);
  })(file);
  return edits.reduceRight((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), code);
}

/** A Rolldown plugin. */
export function production() {
  let mangleCache = {};
  const mangleProps = new RegExp(`^(${INTERNAL.trim().split(/\s+/).join('|')})$`);
  return {
    name: 'production',
    transform: { filter: { id: /\.ts$/ }, handler: erase },
    generateBundle(_, bundle) {
      // The largest goes first, so that its commonest names get the shortest ones.
      const chunks = Object.values(bundle).filter(({ fileName }) => !/images|vite/.test(fileName));
      for (const chunk of chunks.sort((first, second) => second.code.length - first.code.length)) {
        ({ code: chunk.code, mangleCache } = transformSync(chunk.code, {
          mangleProps,
          mangleCache,
          charset: 'utf8',
        }));
      }
    },
  };
}
