import { flowchart, mermaid, wavedrom } from './figures';

/** A Mermaid diagram of each type that has text, with `text` in it. It holds no double quote. */
export function mermaidSamples(text: string): Record<string, string> {
  return {
    flowchart: `flowchart LR\n  subgraph s["${text}"]\n    a["${text}"] -->|"${text}"| b["\`${text}\`"]\n  end`,
    plain: `---\nconfig:\n  htmlLabels: false\n---\nflowchart LR\n  a["${text}"] -->|"${text}"| b`,
    sequence: `sequenceDiagram\n  participant A as ${text}\n  A->>B: ${text}\n  Note over B: ${text}`,
    class: `classDiagram\n  class A["${text}"]\n  note for A "${text}"`,
    state: `stateDiagram-v2\n  state "${text}" as A\n  [*] --> A`,
    er: `erDiagram\n  A ||--o{ B : "${text}"`,
    gantt: `gantt\n  title ${text}\n  Task : 2024-01-01, 3d`,
    pie: `pie title ${text}\n  "${text}" : 3\n  "b" : 1`,
    git: `gitGraph\n  commit id: "a" tag: "${text}"`,
    journey: `journey\n  title ${text}\n  section S\n  Task: 5: Me`,
    mindmap: `mindmap\n  a["${text}"]\n    b["${text}"]`,
    kanban: `kanban\n  a["${text}"]\n    b["${text}"]`,
    timeline: `timeline\n  title ${text}\n  2024 : Event`,
    quadrant: `quadrantChart\n  "${text}": [0.3, 0.6]`,
    xy: `xychart\n  title "${text}"\n  x-axis ["${text}", b]\n  bar [1, 2]`,
    block: `block\n  a["${text}"]`,
    packet: `packet\n  0-31: "${text}"`,
    architecture: `architecture-beta\n  service a(server)["${text}"]`,
    requirement: `requirementDiagram\n  element a {\n    type: "${text}"\n  }`,
    c4: `C4Context\n  Person(a, "${text}", "${text}")`,
    radar: `radar-beta\n  axis a["${text}"], b, c\n  curve d["${text}"]{1, 2, 3}`,
    treemap: `treemap\n  "${text}": 10`,
    tree: `treeView-beta\n  "${text}"`,
    venn: `venn-beta\n  set A["${text}"]`,
    ishikawa: `ishikawa-beta\n  ${text}\n    Cause`,
    wardley: `wardley-beta\n  component "${text}" [0.6, 0.5]`,
    usecase: `usecase-beta\n  a("${text}")`,
    swimlane: `swimlane-beta\n  subgraph s\n    a["${text}"]\n  end`,
    agentflow: `agentflow-beta\n  a["${text}"]`,
    cynefin: `cynefin-beta\n  complex\n    "${text}"`,
    railroad: `railroad-ebnf-beta\n  a = "${text}" ;`,
    zenuml: `zenuml\n  A->B: ${text}`
  };
}

/** Payloads of every language and type, with `text` in each. */
export function samples(text: string): Record<string, object> {
  const sources = Object.entries(mermaidSamples(text));
  return {
    ...Object.fromEntries(sources.map(([name, source]) => [name, mermaid(source)])),
    signal: wavedrom({ signal: [{ name: text, wave: '=....', data: [text] }], head: { text } }),
    reg: wavedrom({ reg: [{ bits: 8, name: text, attr: text }] }),
    assign: wavedrom({ assign: [[text, ['&', text, 'b']]] }),
    'flowchart.js': flowchart(`a=>start: ${text}\nb=>end: B\na->b`)
  };
}
