import { invalid } from '../config/faults.js';
import type { Graph } from './graph.js';

/** Draws the graph from `verify` as a Mermaid flowchart. A factory's read is a solid arrow, a field a dotted one. */
export function toMermaid(graph: Graph): string {
  const { entries, edges } = Object(graph) as Partial<Graph>;
  if (!entries || !edges) throw invalid('toMermaid() was given no graph', 'Pass (await verify(app)).graph.');
  const ids = new Map(entries.map(({ name }, index) => [name, `n${index}`]));
  const idOf = (name: string): string => {
    const id = ids.get(name);
    if (id) return id;
    throw invalid(
      `An edge names "${name}", which is not among the graph's entries`,
      'Leave that edge out too.',
    );
  };
  const lines = [
    ...entries.map(({ name, lifetime }) => `${idOf(name)}["${asText(name)}<br/>(${asText(lifetime)})"]`),
    ...edges.map(({ from, to, by }) => `${idOf(from)} ${by === 'field' ? '-.->' : '-->'} ${idOf(to)}`),
  ];
  return ['flowchart LR', ...lines].join('\n  ') + '\n';
}

/** Mermaid reads HTML, Markdown and its own keywords inside a label, so only letters and digits go as they are. */
function asText(name: string): string {
  return name.replace(/[^\p{L}\p{N}]/gu, (character) => `#${character.codePointAt(0) as number};`);
}
