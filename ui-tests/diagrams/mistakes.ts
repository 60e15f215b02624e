/** Mistakes in Mermaid, as language models make them: a source, and the hint that it must get. */

type Case = [source: string, hint: string];

/** Cases whose last line is wrong, with that line as it should be. */
const after = (start: string, ...pairs: [wrong: string, right: string][]): Case[] =>
  pairs.map(([wrong, right]) => [`${start}\n  ${wrong}`, right ? `Write: ${right}` : DELETE]);
/** As `after`, with a line that follows. */
const between = (start: string, end: string, ...pairs: [string, string][]): Case[] =>
  after(start, ...pairs).map(([source, hint]) => [`${source}\n${end}`, hint]);

const DELETE = 'Delete this line.';
const END = 'Add a line "end" where it ends.';
const BRACE = 'Add a line "}" where it ends.';

const FLOWCHART: [string, string][] = [
  ['A[Load (CSV)] --> B', 'A["Load (CSV)"] --> B'],
  ['A(f(x)) --> B{Is a[0] > 1?}', 'A("f(x)") --> B{"Is a[0] > 1?"}'],
  ['A[(Store (SQL))] --> B([Done (ok)])', 'A[("Store (SQL)")] --> B(["Done (ok)"])'],
  ['A[Say "hi" now] --> B', 'A["Say #quot;hi#quot; now"] --> B'],
  ['A["Say \\"hi (all)\\" now"] --> B', 'A["Say #quot;hi (all)#quot; now"] --> B'],
  ['A[GET /users/{id}] --> B', 'A["GET /users/{id}"] --> B'],
  ['A[/api/users] --> B', 'A["/api/users"] --> B'],
  ['A[cat | grep]:::big --> B', 'A["cat | grep"]:::big --> B'],
  ['A[טען (קובץ)] --> B', 'A["טען (קובץ)"] --> B'],
  ['A -->|call f(x)| B', 'A -->|"call f(x)"| B'],
  ['A[One (1)] -->|two (2)| B', 'A["One (1)"] -->|"two (2)"| B'],
  ['start --> end', 'start --> End'],
  ['A --> end[The end]', 'A --> End[The end]'],
  ['end --> A', 'End --> A'],
  ['A --> class', 'A --> Class'],
  ['A -> B', 'A --> B'],
  ['A->B', 'A-->B'],
  ['A => B', 'A --> B'],
  ['A → B', 'A --> B'],
  ['A ->> B', 'A --> B'],
  ['A[a -> b] -> B', 'A[a -> b] --> B'],
  ['A <-> B', 'A <--> B'],
  ['A -yes-> B', 'A -->|yes| B'],
  ['A[Load (CSV) -> clean] --> B', 'A["Load (CSV) -> clean"] --> B'],
  ['A[a] B[b]', 'A[a] --> B[b]'],
  ['A:::end --> B', 'A:::End --> B'],
  ['A ..> B', 'A -.-> B'],
  ['A <- B', 'B --> A'],
  ['A -->|yes|> B', 'A -->|yes| B'],
  ['A -->|yes B', 'A -->|yes| B'],
  ['A --> B: then', 'A -->|then| B'],
  ['A[Load (CSV)] -> end', 'A["Load (CSV)"] --> End'],
  ['Load data --> B', 'Load_data["Load data"] --> B'],
  ['"Load data" --> B', 'Loaddata["Load data"] --> B'],
  ['A [Load] --> B', 'A[Load] --> B'],
  ['A[Load --> B[Save]', 'A[Load] --> B[Save]'],
  ['A{Valid?] --> B', 'A{Valid?} --> B'],
  ['A["Load] --> B', 'A["Load"] --> B'],
  ['A[] --> B', 'A[" "] --> B'],
  ['A --> B, C', 'A --> B & C'],
  ['A --> B %% why', 'A --> B'],
  ['// the steps', '%% the steps'],
  ['class X, Y big', 'class X,Y big'],
  ['style X fill:rgb(255, 0, 16)', 'style X fill:#ff0010'],
  ['note right of X: Slow', 'X -.- X_note["Slow"]'],
  ['end', '']
];

export const MISTAKES: Case[] = [
  ...after('flowchart LR\n  X --> Y', ...FLOWCHART),
  ...between('---\ntitle: T\n---\n%% note\ngraph TD', '  P[p] --> Q[q]\n  Q --> R', ...FLOWCHART),
  ['flowchart LR\n  A[a (1)] --> B\n  B[b (2)] --> C\n  C -> D', 'Write: A["a (1)"] --> B'],
  ['flowchart LR\n  subgraph Data (raw)\n    A\n  end', 'Write: subgraph "Data (raw)"'],
  ['flowchart LR\n  subgraph s[Data (raw)]\n    A\n  end', 'Write: subgraph s["Data (raw)"]'],
  ['flowchart LR\n  subgraph one\n    A\n  End', 'Write: end'],
  ['flowchart LR\n  subgraph one\n    A --> B', END],
  ['flowchart LR\n  subgraph one\n    A\n  subgraph two\n    B\n  end', END],
  [
    'flowchart LR\n  A[Load\n  the (data)] --> B',
    'In place of lines 2 to 3, write: A["Load<br>the (data)"] --> B'
  ],
  ['flowchart lr\n  A --> B', 'Write: flowchart LR'],

  ['A --> B\nB --> C', 'Add a first line: flowchart TD'],
  ['A[Load (CSV)] --> B', 'Add a first line: flowchart TD'],
  ['block1 --> block2', 'Add a first line: flowchart TD'],
  ['Alice->>Bob: Hi', 'Add a first line: sequenceDiagram'],
  ['[*] --> Idle', 'Add a first line: stateDiagram-v2'],
  ['Animal <|-- Duck', 'Add a first line: classDiagram'],
  ['A ||--o{ B : has', 'Add a first line: erDiagram'],
  ['"Dogs" : 3', 'Add a first line: pie'],
  ['flowchat LR\n  A --> B', 'Write: flowchart LR'],
  ['Graph TD\n  A --> B', 'Write: graph TD'],
  ['sequence diagram\n  A->>B: Hi', 'Write: sequenceDiagram'],
  ['ERDiagram\n  A ||--o{ B : has', 'Write: erDiagram'],
  ['gitgraph\n  commit', 'Write: gitGraph'],
  ['radar\n  axis a, b, c', 'Write: radar-beta'],
  ['mermaid\ngraph TD\n  A --> B', 'Delete what comes before "graph TD".'],
  ['Here is the diagram:\n\n```mermaid\npie\n  "a": 1\n```', 'Delete what comes before "pie".'],

  ...between(
    'sequenceDiagram\n  A->>B: Hi',
    '  B->>A: Bye',
    ['A=>B: Hi', 'A->>B: Hi'],
    ['A → B: Hi', 'A->>B: Hi'],
    ['A<-B: Hi', 'B->>A: Hi'],
    ['A->>B Hi there', 'A->>B: Hi there'],
    ['A->>B', 'A->>B: text'],
    ['A->>B: one; two', 'A->>B: one#59; two'],
    ['A->>end: Hi', 'A->>end_: Hi'],
    ['Note A: Hm', 'Note over A: Hm'],
    ['Note over A,B,C: Hm', 'Note over A,C: Hm'],
    ['particpant C', 'participant C'],
    ['style A fill:#f00', ''],
    ['end', '']
  ),
  ['sequenceDiagram\n  loop Daily\n    A->>B: Hi', END],
  ['sequenceDiagram\n  alt ok\n    A->>B: Hi\n  else\n    B->>A: No', END],
  ['sequenceDiagram\n  opt ok\n    A->>B: Hi\n  else\n    B->>A: No\n  end', 'Write: alt ok'],
  ...after(
    'classDiagram\n  class A',
    ['A -> B', 'A --> B'],
    ['class Box<T>', 'class Box~T~'],
    ['note right of A: Hm', 'note for A "Hm"']
  ),
  ['classDiagram\n  class A {\n    +int x\n  class B {\n    +int y\n  }', BRACE],
  ['classDiagram\n  interface A {\n    +run()\n  }', 'Write: class A {'],
  ...after(
    'stateDiagram-v2\n  [*] --> A',
    ['A -> B', 'A --> B'],
    ['A --> in-progress', 'A --> in_progress']
  ),
  ['stateDiagram-v2\n  state A {\n    [*] --> B', BRACE],
  ...after(
    'erDiagram',
    ['A ||--o{ B', 'A ||--o{ B : has'],
    ['A }|--> B : owns', 'A }|--o{ B : owns'],
    ['A --> B : owns', 'A ||--o{ B : owns']
  ),
  ...between('erDiagram\n  A {', '  }', ['id: int', 'int id'], ['int id PK FK', 'int id PK, FK']),
  ['erDiagram\n  A {\n    int id', BRACE],
  ...between(
    'pie title Pets',
    '  "Cats" : 2',
    ['Dogs : 40', '"Dogs" : 40'],
    ['"Dogs" : 40%', '"Dogs" : 40'],
    ['"Dogs" 40', '"Dogs" : 40'],
    ["'Dogs' : 1,200", '"Dogs" : 1200'],
    ['“Dogs” : 40', '"Dogs" : 40']
  ),
  ...after('gantt\n  dateFormat YYYY-MM-DD', ['Plan 2024-01-01, 3d', 'Plan : 2024-01-01, 3d']),
  ...after(
    'gitGraph\n  commit',
    ['commit id: first', 'commit id: "first"'],
    ['commit -m "Fix"', 'commit id: "Fix"'],
    ['checkout -b dev', 'branch dev']
  ),
  ...between(
    'xychart-beta',
    '  bar [1, 2]',
    ['x-axis [Q1 (a), Q2]', 'x-axis ["Q1 (a)", "Q2"]'],
    ['y-axis Sales ($) 0 --> 10', 'y-axis "Sales ($)" 0 --> 10']
  ),
  ...after(
    'quadrantChart',
    ['Tea: [30, 60]', 'Tea: [0.3, 0.6]'],
    ['Tea (hot): [0.3, 0.6]', '"Tea (hot)": [0.3, 0.6]']
  ),
  ...after(
    'mindmap\n root',
    ['a[Tea (hot)]', 'a["Tea (hot)"]'],
    ['Tea (hot) now', '["Tea (hot) now"]']
  ),
  ...after('architecture-beta\n  service a\n  service b', ['a --> b', 'a:R --> L:b']),
  ...after('sankey-beta', ['A --> B: 10', 'A,B,10']),
  ...after('packet-beta', ['0-15: Port', '0-15: "Port"']),
  ...after('treemap-beta', ['Leaf: 10', '"Leaf": 10']),
  ...after('block-beta', ['a[Load]', 'a["Load"]']),
  ...after('C4Context', ['Person(a, "User"', 'Person(a, "User")'])
];
